"""Each kind of score, as a function of whole numbers, with its cutoff."""

import numpy as np
import pandas as pd

SCORES = {
    "numbers": (lambda x: x, 0),
    "dates": (lambda x: pd.Timestamp("2004-07-01") + pd.to_timedelta(x, "D"), "2004-07-01"),
    "months": (lambda x: np.datetime64("2004-07") + x, "2004-07-01"),
    "times": (lambda x: pd.to_timedelta(x + 500, "min"), "08:20"),
    "huge": (lambda x: x + 2**62, 2**62),
}

# The least power that the scan must have on each kind of sorted score.
POWER = {"jump": 0.70, "narrow push": 0.75, "wide push": 0.46, "heap": 0.97, "integer heap": 0.87}

# The clean designs that the scan cannot tell from sorting, at the rates that the README admits.
KNOWN_ALARMS = {"admissions, centred": 1.0, "rounded ratios": 0.5}
