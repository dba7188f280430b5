"""The balance test and rdrobust on real covariates, at false cutoffs. Writes real_covariates.csv.

Each covariate is tested as it is, and with a step planted at the false cutoff. BENFORD_RDD_DATA
must name a folder with the files, and the transfers come with the PyPI package causaldata.
"""

import contextlib
import io
import os
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
from harness import LEVEL, options, run_all, save
from rdrobust import rdrobust
from scipy.special import ndtri

import benford_rdd as br

JUMP = 0.5  # in standard deviations of the covariate
PLACES = np.linspace(0.15, 0.85, 40)  # the false cutoffs, as quantiles of the score

# Each study's file, its score, and covariates that were fixed before the score.
STUDIES = {
    "Probation": ("lindo_gpa.csv", "score", "totcredits_year1 hsgrade_pct age_at_entry male"),
    "Transfers": (None, "Income_Centered", "Education Age"),
    "Senate": ("CIT_2020_CUP_senate.csv", "demmv", "presdemvoteshlag1 demvoteshlag1 dopen"),
    "Meyersson": ("CIT_2020_CUP_polecon.csv", "X", "lpop1994 partycount ageshr60"),
}


def rows_of(study: str) -> pd.DataFrame:
    """One study's table."""
    if file := STUDIES[study][0]:
        return pd.read_csv(Path(os.environ["BENFORD_RDD_DATA"], file))
    return pd.DataFrame(import_module("causaldata.gov_transfers").load_pandas().data)


def at_cutoff(score: pd.Series, covariate: pd.Series, cutoff: float) -> dict[str, float]:
    """Each test's false alarm and its power, and our standard error over rdrobust's."""
    jump = JUMP * covariate.std()
    clean, planted = (
        br.balance_test(score, cutoff, covariates=column, rdrobust=False)
        for column in (covariate, covariate + jump * (score >= cutoff))
    )
    with contextlib.redirect_stdout(io.StringIO()):
        rival = rdrobust(covariate, score, c=cutoff)
    # A step adds its size to rdrobust's estimate, and changes neither its bandwidth nor its error.
    estimate, error = rival.coef.iloc[2, 0], rival.se.iloc[2, 0]
    return {
        "alarms": clean.pvalue < LEVEL,
        "rdrobust alarms": rival.pv.iloc[2, 0] < LEVEL,
        "power": planted.pvalue < LEVEL,
        "rdrobust power": abs(estimate + jump) > -ndtri(LEVEL / 2) * error,
        "error ratio": clean.table.se[0] / error,
    }


def measure(cell: tuple[str, str]) -> pd.DataFrame:
    """One covariate's row."""
    (study, covariate), score = cell, STUDIES[cell[0]][1]
    rows = rows_of(study).dropna(subset=[score, covariate]).astype({covariate: float})
    cutoffs = np.unique(np.quantile(rows[score], PLACES, method="lower"))
    found = pd.DataFrame([at_cutoff(rows[score], rows[covariate], one) for one in cutoffs])
    about = {"study": study, "covariate": covariate, "n": len(rows), "cutoffs": len(cutoffs)}
    ratio = {"error ratio": found["error ratio"].median()}
    return pd.DataFrame([about | found.mean().to_dict() | ratio])


def main() -> None:
    """Print and save the table."""
    given = options(__doc__, runs=1)
    if not os.environ.get("BENFORD_RDD_DATA"):
        print("Real covariates skipped: BENFORD_RDD_DATA is not set.")
        return
    cells = [(study, name) for study in STUDIES for name in STUDIES[study][2].split()]
    table = run_all(measure, [cell for cell in cells if given.only in cell[0]])
    save(table, given.out, "real_covariates.csv")
    print(table.round(2).to_string(index=False))


if __name__ == "__main__":
    main()
