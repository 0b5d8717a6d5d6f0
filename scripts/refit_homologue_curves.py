"""Refits data/fitted/homologue_curves.csv: every activity curve that we have for Elbro's Table IV.

Run: python scripts/refit_homologue_curves.py [FOLDER]

Each is put in one form, gᴱ/RT = x₁x₂ [A + B (x₁ − x₂)], with Table V's solvent as component 1. Curves from
measurements keep the temperature of those; the others are evaluated at Table IV's. Notebook 01 chooses.

Weissman and Wood's points for benzene + TMP cannot be downloaded. To refit them, type their table into
benzene_tmp_weissman_wood.csv in the folder that POLYLIB_DATA names, with the columns t_C, x_benzene, P_mmHg,
Psat_benzene_mmHg, Psat_TMP_mmHg and used_by_authors (True or False). Otherwise the committed curve is kept.
"""

import os
import sys
import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.constants import zero_Celsius
from scipy.optimize import least_squares
from thermo import unifac, uniquac

from polylib import InputError, PolylibWarning, Solvent
from polylib.datafiles import DATA
from polylib.measurements import PairCurve, fitted_pair_curves
from polylib.models import Unifac

Pair = tuple[Solvent, Solvent]

X1 = np.linspace(0.025, 0.975, 20)
MOLE_FRACTIONS = np.transpose([X1, 1 - X1])
HMDS_GROUPS = {1: 6, 173: 1, 176: 1}  # 6 CH3, Si and SiO in NIST's numbering
COMMAND = "python scripts/refit_homologue_curves.py"
WEISSMAN_WOOD = "Weissman and Wood, J. Chem. Phys. 32 (1960) 1153, Tables I and II"
WEISSMAN_WOOD_FILE = "benzene_tmp_weissman_wood.csv"


def weissman_wood(pair: Pair, T: float) -> PairCurve:
    """Barker's method with an ideal vapour, on their isotherm nearest to `T` and their own pure pressures."""
    folder = os.environ.get("POLYLIB_DATA")
    if not folder or not (path := Path(folder, WEISSMAN_WOOD_FILE)).is_file():
        print(f"Benzene + TMP keeps its committed curve. The points are printed in {WEISSMAN_WOOD}.")
        committed = pd.read_csv(DATA / "fitted/homologue_curves.csv")
        (kept,) = committed[committed.source.str.contains(WEISSMAN_WOOD, regex=False)].itertuples()
        return PairCurve(*pair, kept.T_K, kept.A, kept.B)
    points = pd.read_csv(path).query("used_by_authors")
    t_C = min(points.t_C, key=lambda t: abs(t + zero_Celsius - T))
    points = points[points.t_C == t_C]
    x1 = points.x_benzene.to_numpy()
    raoult = np.array([x1 * points.Psat_benzene_mmHg, (1 - x1) * points.Psat_TMP_mmHg])

    def errors(constants: np.ndarray) -> np.ndarray:
        ln_gammas = PairCurve(*pair, T, *constants).ln_gammas(x1)
        return np.sum(raoult * np.exp(ln_gammas), axis=0) / points.P_mmHg.to_numpy() - 1

    best = least_squares(errors, np.zeros(2))
    print(f"Benzene + TMP: {len(points)} points, fitted to {100 * np.sqrt(np.mean(best.fun**2)):.2f} % rms.")
    return PairCurve(*pair, t_C + zero_Celsius, *best.x)


def published_uniquac(pair: Pair, T: float) -> np.ndarray | None:
    """γ by UNIQUAC as its parameters were published: with its own size term, and q′ for an alcohol."""
    for row in pd.read_csv(DATA / "constants/uniquac_pairs.csv").itertuples():
        listed = Solvent(row.first), Solvent(row.second)
        if {each.cas for each in listed} == {each.cas for each in pair}:
            break
    else:
        return None
    r = [each.r_per_gram * each.molar_mass for each in listed]
    q = [each.q_per_gram * each.molar_mass for each in listed]
    q_residual = [q[0], q[1] if np.isnan(row.second_q_residual) else row.second_q_residual]
    tau, athermal = np.exp(-np.array([[0, row.a12_K], [row.a21_K, 0]]) / T), np.ones((2, 2))
    order = slice(None, None, 1 if listed[0].cas == pair[0].cas else -1)

    def gammas(areas: list[float], taus: np.ndarray) -> np.ndarray:
        return np.array(
            [uniquac.UNIQUAC_gammas(list(x[order]), r, areas, taus)[order] for x in MOLE_FRACTIONS]
        )

    residual = gammas(q_residual, tau) / gammas(q_residual, athermal)
    return gammas(q, athermal) * residual


def modified_unifac(pair: Pair, T: float) -> np.ndarray:
    """γ by the Dortmund version, or by NIST's for the siloxane, which Dortmund's public table lacks."""
    groups = [
        unifac.UNIFAC_group_assignment_DDBST(each.cas, "MODIFIED_UNIFAC") or HMDS_GROUPS for each in pair
    ]
    nist, dortmund = (unifac.NISTUFSG, unifac.NISTUFIP), (unifac.DOUFSG, unifac.DOUFIP2016)
    tables = nist if HMDS_GROUPS in groups else dortmund
    mixture = unifac.UNIFAC.from_subgroups(T, [0.5, 0.5], groups, *tables, version=1)
    return np.array([mixture.to_T_xs(T, list(x)).gammas() for x in MOLE_FRACTIONS])


def original_unifac(pair: Pair, T: float) -> np.ndarray | None:
    try:
        model = Unifac(*pair)
    except InputError:  # it has no usable energies for the siloxane
        return None
    masses = MOLE_FRACTIONS * [each.molar_mass for each in pair]
    w1 = masses[:, 0] / masses.sum(axis=1)
    return np.transpose([model.activity(w1, T, i) for i in (0, 1)]) / MOLE_FRACTIONS


def smoothed(pair: Pair, T: float, gammas: np.ndarray) -> PairCurve:
    """The A and B that come nearest to the solvent's ln γ, which is linear in them."""
    per_unit = [PairCurve(*pair, T, *unit).ln_gammas(X1)[0] for unit in np.eye(2)]
    return PairCurve(*pair, T, *np.linalg.lstsq(np.transpose(per_unit), np.log(gammas[:, 0]))[0])


def curves_of(pair: Pair, T: float) -> Iterator[tuple[str, PairCurve, float, str]]:
    """Each kind of curve that the pair has, the most that smoothing moved its ln γ₁, and its origin."""
    if [each.cas for each in pair] == [Solvent("benzene").cas, Solvent("TMP").cas]:
        yield "measured", weissman_wood(pair, T), 0.0, WEISSMAN_WOOD
    for number, curve in fitted_pair_curves().items():
        if {curve.first.cas, curve.second.cas} == {each.cas for each in pair}:
            if curve.first.cas != pair[0].cas:
                curve = replace(curve, first=pair[0], second=pair[1], B=-curve.B)
            yield "measured", curve, 0.0, f"set {number} of pair_curves.csv"
    for kind, model, origin in [
        ("published UNIQUAC", published_uniquac, "uniquac_pairs.csv"),
        ("modified UNIFAC", modified_unifac, "thermo's modified UNIFAC"),
        ("original UNIFAC", original_unifac, "thermo's original UNIFAC table"),
    ]:
        if (gammas := model(pair, T)) is not None:
            curve = smoothed(pair, T, gammas)
            yield kind, curve, np.abs(curve.ln_gammas(X1)[0] - np.log(gammas[:, 0])).max(), origin


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", PolylibWarning)
    pairs, systems = (pd.read_csv(DATA / f"printed/elbro/table_{number}.csv") for number in (4, 5))
    rows = []
    for no, (printed, solvent) in enumerate(zip(pairs.itertuples(), systems["solvent"], strict=True), 1):
        (homologue,) = {printed.first, printed.second} - {solvent}
        for kind, curve, miss, origin in curves_of((Solvent(solvent), Solvent(homologue)), printed.T_K):
            source = f"our curve from {origin}: {COMMAND}"
            rows.append((no, solvent, homologue, kind, curve.T, curve.A, curve.B, miss, source))
    header = ["pair", "solvent", "homologue", "kind", "T_K", "A", "B", "smoothing_error", "source"]
    table = pd.DataFrame(rows, columns=header).round(4)
    table.to_csv(folder / "homologue_curves.csv", index=False, lineterminator="\n")
    print(table.drop(columns="source").to_string(index=False))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "fitted")
