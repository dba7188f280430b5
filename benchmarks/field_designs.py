"""Scores as applied work meets them, for `scoreboard.py`.

`DESIGNS[name](rng, n, sort)` draws n units. With `sort=False` nobody reacts to the cutoff. The
designs named in `TABULATED` come as counts when n is large, so for them n can be millions.
`field_tables.py` defines those, and `field_rows.py` the others.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from field_rows import ROWS
from field_tables import TABLES, Floats
from numpy.random import Generator

MOST_ROWS = 20_000  # a larger sample from a table comes as counts
# These designs are also run with one row that holds a missing-value code.
CODES = {"top_coded": 999_999, "near_lower_bound": -9, "risk_points": -9}


class Draw(NamedTuple):
    """One sample, to be tested as `scan_test(score, cutoff, **options)`."""

    score: Floats
    cutoff: float
    options: dict[str, Any]


Design: TypeAlias = Callable[[Generator, int, bool], Draw]


def from_table(name: str, rng: Generator, n: int, sort: bool) -> Draw:
    """Draw from a tabulated design: as shuffled rows, or as counts if there are many."""
    tabulate, cutoff = TABLES[name]
    table = tabulate(rng, sort)
    counts = rng.multinomial(n, table.mass / table.mass.sum())
    if n > MOST_ROWS:
        return Draw(table.values[counts > 0], cutoff, {"counts": counts[counts > 0]})
    return Draw(rng.permutation(table.values.repeat(counts)), cutoff, {})


def from_rows(name: str, rng: Generator, n: int, sort: bool) -> Draw:
    """Draw from a design that simulates each unit."""
    simulate, cutoff = ROWS[name]
    return Draw(simulate(rng, n, sort), cutoff, {})


def with_code(name: str, rng: Generator, n: int, sort: bool) -> Draw:
    """Draw from another design, with its missing-value code as the last unit."""
    score, cutoff, options = DESIGNS[name](rng, n - 1, sort)
    if "counts" in options:
        options = options | {"counts": np.append(options["counts"], 1)}
    return Draw(np.append(score, CODES[name]), cutoff, options)


TABULATED = tuple(TABLES)
DESIGNS: dict[str, Design] = {
    **{name: partial(from_table, name) for name in TABLES},
    **{name: partial(from_rows, name) for name in ROWS},
    **{f"{name}_and_a_code": partial(with_code, name) for name in CODES},
}
