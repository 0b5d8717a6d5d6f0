"""Refits data/fitted/high_danner_*.csv from pure components alone.

Run: python scripts/refit_high_danner.py [FOLDER]

Every compound's ε and v* are fitted at 275, 300, ... 450 K. √ε and v* are linear in the group values, so
the regression is two weighted least-squares problems. Each compound is then left out in turn and its
density and ε predicted from the rest.
"""

import sys
import warnings
from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd

from polylib import Component, InputError, PolylibWarning, Polymer, Solvent, polymer_names
from polylib.components.groups import group
from polylib.components.units import ATMOSPHERE
from polylib.datafiles import DATA
from polylib.models.high_danner import CONSTANT, FITTED_RANGE, TABLE_TEMPERATURES, lattice_area
from polylib.models.lattice import Chain
from polylib.models.lattice_fit import fitted_chain

SOLVENTS = """
pentane; hexane; heptane; octane; nonane; decane; dodecane; tetradecane; hexadecane; isopentane;
2-methylpentane; 3-methylpentane; 2,3-dimethylbutane; 2,3-dimethylpentane; 2,2,4-trimethylpentane;
2,3,3-trimethylpentane; 2,2-dimethylbutane; cyclopentane; cyclohexane; methylcyclopentane;
methylcyclohexane; ethylcyclohexane; 1,1-dimethylcyclohexane; 1-hexene; 1-heptene; 1-octene; 1-decene;
cyclohexene; cyclopentene; 2-methyl-2-butene; 1-methylcyclopentene; benzene; toluene; ethylbenzene;
propylbenzene; butylbenzene; cumene; o-xylene; m-xylene; p-xylene; 1,2,4-trimethylbenzene; styrene;
naphthalene; biphenyl; tetralin; methanol; ethanol; 1-propanol; 2-propanol; 1-butanol; 2-butanol;
1-pentanol; 1-hexanol; 1-octanol; cyclohexanol; water; acetone; 2-butanone; 2-pentanone; 3-pentanone;
2-hexanone; 4-methyl-2-pentanone; cyclohexanone; methyl acetate; ethyl acetate; propyl acetate;
butyl acetate; methyl propionate; ethyl propionate; methyl butyrate; methyl benzoate; ethyl benzoate;
diethyl ether; dipropyl ether; dibutyl ether; diisopropyl ether; methyl tert-butyl ether;
ethyl propyl ether; anisole; tetrahydrofuran; 1,4-dioxane; dichloromethane; chloroform;
carbon tetrachloride; 1,2-dichloroethane; 1-chloropropane; 1-chlorobutane; 2-chloropropane;
1,2-dichloropropane; chlorobenzene; 1,2-dichlorobenzene; acetonitrile; hexamethyldisiloxane;
octamethyltrisiloxane; decamethyltetrasiloxane; octamethylcyclotetrasiloxane;
neopentane; 2,2-dimethylpentane; 3,3-dimethylpentane; 2,2,3-trimethylbutane; 2,2-dimethylhexane;
3,3-dimethylhexane; 2,2,5-trimethylhexane; 2,2,3,3-tetramethylpentane; 3,3-diethylpentane;
tert-butylbenzene; tert-butanol
"""
TEMPERATURES = np.arange(FITTED_RANGE[0], FITTED_RANGE[1] + 1, 25.0)
SOURCE = "our refit to pure components: python scripts/refit_high_danner.py"


def training_set() -> list[Component]:
    """Compounds with a measured volume. A polymer's melt is extrapolated, as the other models do."""
    polymers = [Polymer(name) for name in polymer_names() if not name[-1].isdigit()]
    measured = [each for each in polymers if not each.density_is_estimate and not each.group_caveat]
    return [*(Solvent(name.strip()) for name in SOLVENTS.split(";")), *measured]


def temperatures(compound: Component) -> np.ndarray:
    """A solvent counts from its melting point to 0.85 of its critical temperature."""
    if not isinstance(compound, Solvent):
        return TEMPERATURES
    assert compound.melting_temperature and compound.critical_temperature
    liquid = (compound.melting_temperature <= TEMPERATURES) & (
        0.85 * compound.critical_temperature >= TEMPERATURES
    )
    return np.array([T for T in TEMPERATURES[liquid] if not compound.volume_caveat(T)])


def design(compound: Component, T: np.ndarray, names: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """The rows that turn the group values at the table's two temperatures into √ε and v* per gram."""
    counts = np.array([compound.groups.get(name, 0) for name in names])
    areas = counts * [0 if name == CONSTANT else lattice_area(name) for name in names]
    amounts = counts / compound.unit_mass + (np.array(names) == CONSTANT) / compound.molar_mass
    t = (T[:, None] - TABLE_TEMPERATURES[0]) / np.diff(TABLE_TEMPERATURES)
    return tuple(np.hstack([(1 - t) * row, t * row]) for row in (areas / areas.sum(), amounts))


def regress(cases: list[dict]) -> list[np.ndarray]:
    """√e and R that minimise the relative errors, each compound weighing the same."""
    solutions = []
    for which in (0, 1):
        weights = np.concatenate([np.full(case["T"].size, case["T"].size ** -0.5) for case in cases])
        rows = np.vstack([case["rows"][which] / case["targets"][which][:, None] for case in cases])
        solutions.append(np.linalg.lstsq(rows * weights[:, None], weights, rcond=1e-10)[0])
    return solutions


def density_error(case: dict, solutions: list[np.ndarray]) -> float:
    """Mean absolute error in the liquid's density, per cent."""
    compound, T = case["compound"], case["T"]
    root_epsilon, v_star = (rows @ values for rows, values in zip(case["rows"], solutions, strict=True))
    fluid = Chain(root_epsilon**2, v_star, compound.molar_mass).fluid(T)
    P = np.maximum(ATMOSPHERE, compound.vapour_pressure(T)) if isinstance(compound, Solvent) else ATMOSPHERE
    return 100 * np.mean(np.abs(compound.specific_volume(T) / fluid.specific_volume(fluid.liquid(P)) - 1))


def energy_error(case: dict, solutions: list[np.ndarray]) -> float:
    """Mean error in ε against the compound's own, per cent, with its sign."""
    return 100 * np.mean((case["rows"][0] @ solutions[0] / case["targets"][0]) ** 2 - 1)


def rank(cases: list[dict]) -> int:
    return np.linalg.matrix_rank(np.vstack([case["rows"][1] for case in cases]))


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", PolylibWarning)
    compounds = [each for each in training_set() if temperatures(each).size >= 2]
    members = defaultdict(list)
    for compound in compounds:
        for name in compound.groups:
            members[name].append(compound.name)
    names = [CONSTANT, *sorted(members, key=lambda name: group(name).number)]
    cases = []
    for compound in compounds:
        T = temperatures(compound)
        chain = fitted_chain(compound, T)
        targets = np.sqrt(chain.epsilon), chain.v_star
        cases.append({"compound": compound, "T": T, "rows": design(compound, T, names), "targets": targets})

    solutions = regress(cases)
    columns = np.concatenate(solutions).reshape(4, -1).round(4) + 0.0
    table = pd.DataFrame(dict(zip(["root_e_300", "root_e_400", "R_300", "R_400"], columns, strict=True)))
    table.insert(0, "group", names)
    table["compounds"] = [
        len(members[name]) or sum(isinstance(c, Solvent) for c in compounds) for name in names
    ]
    table.assign(source=SOURCE).to_csv(folder / "high_danner_groups.csv", index=False, lineterminator="\n")

    errors = []
    for case in cases:
        others = [other for other in cases if other is not case]
        left_out, energy, note = np.nan, np.nan, "no other compound fixes one of its groups"
        if rank(others) == rank(cases):
            without = regress(others)
            energy = energy_error(case, without)
            try:
                left_out, note = density_error(case, without), ""
            except InputError:
                note = "no liquid root when left out"
        kind = type(case["compound"]).__name__.lower()
        fitted = density_error(case, solutions)
        errors.append((case["compound"].name, kind, fitted, left_out, note, SOURCE, energy))
    header = ["compound", "kind", "fitted_error_percent", "left_out_error_percent", "note", "source"]
    report = pd.DataFrame(errors, columns=[*header, "left_out_epsilon_error_percent"]).round(2)
    report.to_csv(folder / "high_danner_errors.csv", index=False, lineterminator="\n")
    print(report.groupby("kind")["left_out_error_percent"].describe().round(2))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "fitted")
