"""Public data sets. They are other people's, so they are downloaded and checked by hash, never shipped."""

import hashlib
import os
from pathlib import Path

import pandas as pd

from polylib.datafiles import read_rows
from polylib.errors import InputError

TIMEOUT = 4.0  # seconds without an answer before the network counts as absent
INFINITE_DILUTION_FILES = ("IDACs_polymers.csv", "Solvents.csv")


class DataUnavailable(InputError):
    """A public file that is neither on this machine nor reachable. A corrupt one is a plain InputError."""


def fetch(name: str) -> Path:
    """The checked file `name` of `data/public_files.csv`.

    It comes from the folder in `POLYLIB_DATA` if that is set. Otherwise it is downloaded once into
    `POLYLIB_CACHE` or the user's cache, from its pinned address or from the mirror in `POLYLIB_DATA_URL`.
    """
    entry = next(row for row in read_rows("public_files") if row["name"] == name)
    if folder := os.environ.get("POLYLIB_DATA"):
        path = Path(folder) / name
        if not path.is_file():
            raise DataUnavailable(f"{name} is not in the folder that POLYLIB_DATA names.")
        if hashlib.sha256(path.read_bytes()).hexdigest() != entry["sha256"]:
            raise InputError(f"{name} in POLYLIB_DATA fails its SHA-256 check. Get it from {entry['url']}.")
        return path

    import pooch

    pooch.get_logger().setLevel("WARNING")  # its progress lines would put paths into notebook outputs
    mirror = os.environ.get("POLYLIB_DATA_URL")
    url = f"{mirror.rstrip('/')}/{name}" if mirror else entry["url"]
    cache = os.environ.get("POLYLIB_CACHE") or pooch.os_cache("polylib")
    try:
        download = pooch.HTTPDownloader(timeout=TIMEOUT)
        return Path(pooch.retrieve(url, entry["sha256"], name.replace("/", "_"), cache, downloader=download))
    except ValueError:
        raise InputError(f"The download of {name} fails its SHA-256 check, and was discarded.") from None
    except OSError as error:
        raise DataUnavailable(
            f"{name} could not be downloaded ({type(error).__name__}). "
            "Connect to the network, or name a folder that holds it in POLYLIB_DATA."
        ) from None


def infinite_dilution_set() -> pd.DataFrame:
    """Every row of the compilation of Sanchez Medina, Kunchapu and Sundmacher (2023), none left out.

    `omega` is the compilers' reduction of the retention volume where they give one, else the reported Ω∞.
    `reference` is their number for the original publication.
    """
    rows, solvents = (pd.read_csv(fetch(name)) for name in INFINITE_DILUTION_FILES)
    keys = solvents.drop_duplicates("Solvent").set_index("Solvent")["InChiKey"]
    return pd.DataFrame(
        {
            "polymer": rows["Solute"],
            "solvent": rows["Solvent"],
            "inchi_key": rows["Solvent"].map(keys),
            "Mn": rows["MN"],
            "Mw": rows["MW"],
            "Mv": rows["MV"],
            "Tg_K": rows["Tg (K)"],
            "T_K": rows["T (K)"],
            "omega": rows["calc_omega_inf"].fillna(rows["omega_inf"]),
            "retention_cm3_per_g": rows["Vg (cm3/g)"],
            "reference": rows["Ref"],
        }
    )
