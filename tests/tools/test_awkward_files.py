"""Layouts, formats and pressures that can be misread in silence. All the numbers are made up."""

import csv
import io

import numpy as np
import openpyxl
import pytest
from chemicals import Pc, Tc, omega
from scipy.constants import R
from thermo import PR

from polylib import InputError, Solvent
from polylib.components import collected_warnings
from polylib.measurements import evaluate, read_components, read_measurements

from helpers import ROOT, run

CASES = ROOT / "tests" / "tools" / "cases"
EXAMPLES = ROOT / "data" / "examples"
WATER = {"solvent": "water", "polymer": "PVAc", "temperature": 298.15}


@pytest.fixture
def read(tmp_path):
    """Reads text or a workbook, and gives the measurements and the warnings other than the block of notes."""

    def from_content(content, **options):
        path = tmp_path / "data"
        path.write_text(content, encoding="utf-8") if isinstance(content, str) else content.save(path)
        with collected_warnings() as said:
            data = read_measurements(path, **WATER | options)
        return data, [str(each) for each in said if not str(each).startswith("How ")]

    return from_content


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def points(data):
    """By branch, RH and g per 100 g of dry polymer."""
    return {
        each.branch: [
            (round(100 * a, 6), round(100 * w / (1 - w), 6))
            for a, w in zip(each.activity, each.w1, strict=True)
        ]
        for each in data.isotherms
    }


@pytest.mark.parametrize(
    ("name", "expected"),
    {
        "dvs_centred_heading.xlsx": [(4, 2.4), (4, 2.0)],
        "dvs_centred_heading_gap.xlsx": [(4, 2.4), (3, 2.0)],
        "dvs_centred_heading_footer.xlsx": [(4, 2.4), (4, 2.0)],
        "padded_percent_format.xlsx": [(4, 2.4)],
        "ml_stp_per_gram.csv": [(4, 2.4)],
    }.items(),
)
def test_a_file_returns_the_chi_that_it_was_made_from(name, expected):
    scores = evaluate(read_measurements(CASES / name, **WATER), ["flory-huggins-volume"], fit=True)
    found = [(row.points, float(row.fitted.split()[2])) for row in scores.itertuples()]
    assert found == [pytest.approx(each, abs=0.01) for each in expected]


BRANCHES = {"sorption": [(20, 0.5), (40, 1.1)], "desorption": [(21, 0.8), (41, 1.5)]}


@pytest.mark.parametrize("place", [1, 2, 3])
def test_a_quantity_may_stand_over_any_of_its_columns(read, place):
    upper = ["Target", "", "", ""]
    upper[place] = "Change in mass (%)"
    data, _ = read(f"{','.join(upper)}\n% RH,Sorption,Desorption,Hysteresis\n20,0.5,0.8,0.3\n40,1.1,1.5,0.4")
    assert points(data) == {"sorption": [(20, 0.5), (40, 1.1)], "desorption": [(20, 0.8), (40, 1.5)]}


@pytest.mark.parametrize(
    "text",
    [
        "Sorption,,Desorption,\nRH (%),dm (%),RH (%),dm (%)\n20,0.5,21,0.8\n40,1.1,41,1.5",
        ",Sorption,,Desorption\nRH (%),dm (%),RH (%),dm (%)\n20,0.5,21,0.8\n40,1.1,41,1.5",
        ",RH (%),,dm (%)\nSorption,Desorption,Sorption,Desorption\n20,21,0.5,0.8\n40,41,1.1,1.5",
    ],
)
def test_each_branch_keeps_its_own_humidity_wherever_the_headings_stand(read, text):
    assert points(read(text)[0]) == BRANCHES


@pytest.mark.parametrize("footer", ["End of report", "Operator:,someone", ",,(c) a maker"])
def test_a_footer_is_named_and_is_no_point(read, footer):
    data, _ = read(f"RH (%),uptake (%)\n20,0.5\n{footer}")
    assert points(data) == {"": [(20, 0.5)]}
    assert "line 3: below the table, not read" in data.notes


def test_a_last_row_of_means_is_no_point(read):
    data, _ = read("step,RH (%),uptake (%)\n1,20,0.5\n2,40,1.1\nMean,30,0.8")
    assert points(data) == {"": [(20, 0.5), (40, 1.1)]}
    assert "line 4: below the table, not read" in data.notes


@pytest.mark.parametrize("rows", ["20,0.5\n40,", "20,0.5\nSecond run\n40,1.1", "20,0.5\nn.d.,n.d."])
def test_a_faulty_row_is_no_footer(read, rows):
    with pytest.raises(InputError, match="line 3"):
        read(f"RH (%),uptake (%)\n{rows}")


@pytest.mark.parametrize(
    ("form", "uptake"),
    {
        "0.00_%": 0.58,
        "0.00*%": 0.58,
        '0.00"%"': 0.58,
        r"0.00\%": 0.58,
        "[$%-409]0.00": 0.58,
        "0.00;-0.00%": 0.58,
        "0.00%": 58,
        "0.00_ %": 58,
        "0.0%;[Red]-0.0%": 58,
    }.items(),
)
def test_only_a_format_that_multiplies_by_100_is_per_cent(read, form, uptake):
    book = workbook(one=[["activity", "Uptake (%)"], [0.2, 0.58]])
    book["one"]["B2"].number_format = form
    assert points(read(book)[0]) == {"": [(20, uptake)]}


def test_hidden_rows_columns_and_sheets_are_named(read):
    book = openpyxl.load_workbook(CASES / "hidden_row.xlsx")
    book.active.column_dimensions["B"].hidden = True
    book.create_sheet("old", 0).sheet_state = "hidden"
    for row in (["w1", "a1"], [0.1, 0.9]):
        book["old"].append(row)
    book.active = 1
    data, (rows, columns) = read(book)
    assert data.isotherms[0].w1.size == 5
    assert "line 6: hidden" in rows and "hidden columns 'B:B'" in columns
    assert "only the sheet 'Sheet' was read, not 'old' (hidden)" in data.notes
    assert "'old' (hidden) was read" in read(book, sheet="old")[1][0]


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        (None, r"'Actual Pres.' has no unit. Put one of .*Torr.*'Report \(Torr\)' was read, not 'Log'"),
        ("Log", r"record over time.*'Log' was read, not 'Report \(Torr\)'"),
    ],
)
def test_a_report_comes_before_its_log(sheet, message):
    with pytest.raises(InputError, match=message):
        read_measurements(CASES / "dvs_torr_report.xlsx", sheet=sheet, **WATER)


@pytest.mark.parametrize(
    "header", ["Time (s),RH (%),uptake (%)", "t (min),RH (%),dm (%)", "Hours,P (Pa),dm (%)"]
)
def test_a_short_log_is_refused_under_any_names(read, header):
    with pytest.raises(InputError, match="record over time"):
        read(header + "".join(f"\n{step},{20 + step % 2 / 100},{0.1 * step}" for step in range(1, 9)))


@pytest.mark.parametrize("activity", [lambda step: 0.1 * step, lambda step: 0.99 + step / 1000])
def test_an_isotherm_may_have_a_column_of_times(read, activity):
    data, _ = read(
        "time (h),a1,w1" + "".join(f"\n{step},{activity(step)},{step / 10}" for step in range(1, 9))
    )
    assert data.isotherms[0].w1.size == 8


BELSORP = """"Instrument S/N:"\t1
====
Adsorption data
"No."\t"Pe/kPa"\t"P0/kPa"\t"V/ml(STP) g-1"
1\t0.6\t3.17\t6.88
====
Desorption data
"No."\t"Pe/kPa"\t"P0/kPa"\t"V/ml(STP) g-1"
1\t0.6\t3.17\t9.1
"""


def test_an_instruments_own_format_is_named_with_the_way_to_a_table(read):
    with pytest.raises(InputError, match=r"\(AIF\).*Copy the numbers"):
        read_measurements(CASES / "water_pvac.aif", **WATER)
    with pytest.raises(InputError, match=r"BELSORP export. Copy its rows"):
        read(BELSORP)


@pytest.mark.parametrize("order", [1, -1])
def test_an_own_polymer_and_the_built_in_one_are_two_systems(read, order):
    header, *rows = (CASES / "two_polymers_one_name.csv").read_text().splitlines()
    own = read_components(CASES / "two_polymers_one_name.toml")
    data, _ = read("\n".join([header, *rows[::order]]), components=own)
    is_own = {each.w1.item(): each.polymer is own[0] for each in data.isotherms}
    assert is_own == {0.1: True, 0.2: False}


@pytest.mark.parametrize("header", ["Film B uptake (%)", "Uptake, run 2", "dm (%)", "chi"])
def test_a_column_of_measurements_that_is_not_used_is_a_warning(read, header):
    (warning,) = read(f"a1;uptake (%);{header}\n0.2;0.5;0.7")[1]
    assert "measurements not used" in warning and repr(header) in warning


def test_other_columns_are_only_noted_even_without_a_header(read):
    data, warned = read("a1,w1,w2,Sample A,,note\n0.2,0.1,0.9,3,4,fine")
    assert not warned
    assert data.notes[-2:] == [
        "columns of numbers not used: 'Sample A', 'column 5'",
        "columns not used: 'note'",
    ]


# Pressures

T, PROPYLENE = 343.15, Solvent("propylene")
SATURATION = PROPYLENE.vapour_pressure(T)
GAS = {"solvent": "propylene", "polymer": "PP", "temperature": T}


def fugacity(p):
    return PR(Tc(PROPYLENE.cas), Pc(PROPYLENE.cas), omega(PROPYLENE.cas), T=T, P=p).fugacity_g


def real_activity(p):
    poynting = 1e-6 * PROPYLENE.molar_mass / PROPYLENE.density(T) * (p - SATURATION) / (R * T)
    return fugacity(p) / fugacity(SATURATION) / np.exp(poynting)


@pytest.mark.parametrize("column", [("P (bar)", 20), ("p/p0", 20e5 / SATURATION)])
def test_a_pressure_is_ideal_with_a_warning_or_real_on_request(read, column):
    text = "w1,{}\n0.1,{}".format(*column)
    (ideal, (warning,)), (real, none) = read(text, **GAS), read(text, **GAS, real_gas=True)
    assert ideal.isotherms[0].activity == pytest.approx([20e5 / SATURATION])
    assert real.isotherms[0].activity == pytest.approx([real_activity(20e5)])
    assert f"{100 * (1 - 20e5 / SATURATION / real_activity(20e5)):.0f} %" in warning and not none


def test_a_retention_volume_is_corrected_as_a_trace_of_pressure_is(read):
    ideal, real = (
        read("Vg (cm3/g)\n3", **GAS, real_gas=flag)[0].isotherms[0].omega for flag in (False, True)
    )
    assert real / ideal == pytest.approx([real_activity(1.0) * SATURATION], rel=1e-5)


def test_an_activity_is_never_corrected(read):
    data, (warning,) = read("w1,a1\n0.1,0.6", **GAS, real_gas=True)
    assert data.isotherms[0].activity == pytest.approx([0.6])
    assert "is no pressure" in warning


def test_a_ratio_of_pressures_needs_no_vapour_pressure_unless_it_is_corrected(read):
    own = {"solvent": "mine", "components": [Solvent.from_groups("mine", {"CH3": 2, "CH2": 4}, density=0.66)]}
    assert read("w1,p/p0\n0.1,0.6", **own)[0].isotherms[0].activity == pytest.approx([0.6])
    assert "No vapour pressure" in read("w1,p/p0\n0.1,0.6", **own, real_gas=True)[0].skipped[0].reason


# What evaluate says


def test_an_ordinary_file_gets_one_block_and_no_warning(capsys):
    result = run(capsys, "evaluate", EXAMPLES / "sorption_balance.csv", "--polymer", "PVAc")
    first, *block = result.err.splitlines()
    assert result.out.startswith("11 points of water in poly(vinyl acetate) (PVAc)\n")
    assert first == "How sorption_balance.csv was read:"
    assert len(block) <= 5 and all(line.startswith("  ") for line in block)


def test_many_probes_get_one_warning_of_the_ideal_vapour_and_real_gas_ends_it(capsys):
    arguments = "evaluate", EXAMPLES / "gas_chromatography.csv", "-m", "unifac-fv"
    (warning,) = [line for line in run(capsys, *arguments).err.splitlines() if "ideal" in line]
    assert "19 %" in warning  # that of hexane, the most volatile of the three
    assert "ideal" not in run(capsys, *arguments, "--real-gas").err


@pytest.mark.parametrize(
    ("model", "text"),
    [("entropic-fv", "too little free volume"), ("elbro-fv", "no energy"), ("high-danner-k12", "not scored")],
)
def test_a_model_warns_only_if_it_was_named_and_else_has_a_mark(capsys, model, text):
    arguments = "evaluate", EXAMPLES / "sorption_balance.csv", "--polymer", "PVAc"
    table, footnotes, _ = run(capsys, *arguments).out.split("\n\n")
    row = next(line for line in table.splitlines() if f" {model} " in line)
    assert text in row + "".join(line for line in footnotes.splitlines() if line[:3] in row)
    assert text in run(capsys, *arguments, "-m", f"{model},unifac").err


def test_a_mark_stands_only_at_the_temperatures_that_it_concerns(read):
    data, _ = read("T_K,omega_inf\n350,5\n530,5", solvent="decane", polymer="PDMS")
    scores = evaluate(data)
    marks = scores[scores.model == "high-danner"].remark
    assert ["refit is extrapolated" in each for each in marks] == [False, True]


def test_trained_and_calibrated_models_come_last_and_say_what_they_are(capsys, tmp_path):
    (path := tmp_path / "data.csv").write_text("solvent,T_K,omega_inf\nhexane,330,6\nperfluorohexane,330,90")
    rows = list(csv.DictReader(io.StringIO(run(capsys, "evaluate", path, "--polymer", "PIB", "--csv").out)))
    *_, recommended, trained, calibrated = [row for row in rows if row["solvent"] == "hexane"]
    assert (recommended["model"], trained["model"]) == ("recommended", "high-danner-k12")
    assert "Cross-validated" in trained["remark"] and "may include yours" in calibrated["remark"]
    assert [row["solvent"] for row in rows if row["model"] == "calibrated"] == ["hexane"]
    below = run(capsys, "evaluate", path, "--polymer", "PIB").out.partition("\n\n")[2]
    footnotes, means = below.split("\n\n")
    assert "Cross-validated" in footnotes and "calibrated" not in means
