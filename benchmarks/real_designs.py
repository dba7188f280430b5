"""Real scores, which are read if BENFORD_RDD_DATA names a folder that holds them.

Each entry gives the file, the arguments that differ from `score="score"`, and whether the density
truly breaks at the cutoff. Whether it does is model-labelled, from each study's design and its
literature. The page on error rates credits the sources.
"""

from pathlib import Path

import pandas as pd

from benford_rdd.simulated.designs import Arguments

_EXAMS = ["integrated_algebra", "global_history", "living_environment", "english", "us_history"]
REAL_DESIGNS: dict[str, tuple[str, Arguments, bool]] = {
    **{
        f"Regents, {exam.replace('_', ' ')}": (
            "nyc_regents_scores.csv",
            {"cutoff": 65, "counts": exam},
            True,
        )
        for exam in _EXAMS
    },
    "Diamonds": ("diamonds.csv", {"cutoff": 1}, True),
    "Brazilian towns": (
        "brazil_population_2007.csv",
        {"score": "population", "cutoff": "threshold"},
        True,
    ),
    "Romanian admissions": ("romania_admission.csv", {"cutoff": 0}, True),
    "London prices": ("london_prices.csv", {"cutoff": 250_000, "at_cutoff": "left"}, True),
    "Finnish wages": ("finland_wages.csv", {"cutoff": 2750, "counts": "count"}, True),
    "Moroccan communes": ("morocco_poverty.csv", {"cutoff": 30}, False),
    "Union elections": ("union_elections.csv", {"cutoff": 0.5, "at_cutoff": "left"}, False),
    "Stated incomes": ("stated_income.csv", {"cutoff": 60_000}, False),
    "CPS wages": ("cps_wage.csv", {"cutoff": 600}, False),
    "Flight times": ("flight_time.csv", {"cutoff": 150}, False),
    "GCSE means": ("gcse_mean.csv", {"cutoff": 6.5}, False),
    "Cholesterol": ("nhanes_cholesterol.csv", {"cutoff": 5.17}, False),
    "Probation": ("lindo_gpa.csv", {"cutoff": 0}, False),
}


def real_design(name: str, folder: Path) -> Arguments:
    """The arguments of `diagnose` for one of the real designs."""
    file, arguments, _ = REAL_DESIGNS[name]
    table = pd.read_csv(folder / file)
    if "counts" in arguments:  # an empty cell means that nobody got that mark
        table = table.fillna({arguments["counts"]: 0})
    if "notches" in table:  # only the sales before the reform faced the jump in the duty
        table = table[table.notches == 1]
    return {"score": "score", "data": table} | arguments
