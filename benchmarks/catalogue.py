"""The designs of all the benchmarks in one form, for `recorded_scores.py` and `rules.py`.

A case draws the arguments of `scan_test`. The real scores are there if BENFORD_RDD_DATA is set.
"""

import os
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

import field_designs
import numpy as np
import pandas as pd
import rounded_designs
import rounded_rates
import scoreboard
from field_tables import Floats
from numpy.random import Generator

from benford_rdd.simulated import designs, scenarios
from benford_rdd.simulated.designs import Arguments

Family: TypeAlias = Literal["textbook", "design", "field", "rounded", "rows", "placebo", "real"]
Plant: TypeAlias = Callable[[Generator, Floats, float], Floats]


class Case(NamedTuple):
    """One design at one size, either clean or with one kind of sorting."""

    family: Family
    design: str
    n: int | None  # None if the design decides
    sorting: str  # "clean", or the kind
    draw: Callable[[Generator], Arguments]

    @property
    def name(self) -> str:
        """A name that no other case has."""
        size = f" (n = {self.n:,})" if self.n else ""
        return f"{self.family}: {self.design}{size}, {self.sorting}"


def _textbook(name: str, n: int, rng: Generator) -> Arguments:
    return {"score": scenarios.draw_scores(name, n, rng), "cutoff": 0}


def _field(name: str, n: int, is_sorted: bool, rng: Generator) -> Arguments:
    score, cutoff, options = field_designs.DESIGNS[name](rng, n, is_sorted)
    return {"score": score, "cutoff": cutoff} | options


def _rounded(name: str, n: int, plant: Plant | None, rng: Generator) -> Arguments:
    design = rounded_designs.DESIGNS[name]
    scores = design.draw(rng, n)
    return {
        "score": plant(rng, scores, design.cutoff) if plant else scores,
        "cutoff": design.cutoff,
    }


def _simulated() -> Iterator[Case]:
    for name in scenarios.CLEAN:
        yield Case("textbook", name, 5000, "clean", partial(_textbook, name, 5000))
    for name in scenarios.SORTED:
        yield Case("textbook", name, 5000, "sorted", partial(_textbook, name, 5000))
    for name, design in designs.DESIGNS.items():
        yield Case("design", name, None, "sorted" if design.power else "clean", design.draw)
    for name, n in scoreboard.find_cells():
        for sorting in ("clean", "sorted") if n else ():
            yield Case("field", name, n, sorting, partial(_field, name, n or 0, sorting != "clean"))
    plants = {"clean": None, "jump": rounded_rates.with_jump, "push": rounded_rates.with_push}
    for name in rounded_designs.DESIGNS:
        for n in rounded_rates.SIZES:
            for sorting, plant in plants.items():
                yield Case("rounded", name, n, sorting, partial(_rounded, name, n, plant))
    with_rows = designs.districts, designs.panel, designs.oversampled, designs.shared_step
    for draw in with_rows:
        for sorting, share in [("clean", 0.0), ("sorted", 0.4)]:
            yield Case("rows", draw.__name__, None, sorting, partial(draw, share=share))


@cache
def _clean_scores(folder: Path, name: str) -> Floats:
    column = pd.read_csv(folder / f"{name}.csv")[scoreboard.REAL[name]]
    return np.sort(column.dropna().to_numpy(float))


def _placebo(folder: Path, name: str, plant: Plant | None, rng: Generator) -> Arguments:
    """A clean real score at a false cutoff."""
    scores = _clean_scores(folder, name)
    cutoff = float(np.quantile(scores, rng.uniform(0.15, 0.85), method="lower"))
    return {"score": plant(rng, scores, cutoff) if plant else scores, "cutoff": cutoff}


def _column(file: Path, column: str, cutoff: float, _: Generator) -> Arguments:
    return {"score": pd.read_csv(file)[column], "cutoff": cutoff}


def _real_design(folder: Path, name: str, _: Generator) -> Arguments:
    return designs.real_design(name, folder)


def _real(folder: Path) -> Iterator[Case]:
    plants = {"clean": None, "jump": scoreboard.plant_jump, "push": scoreboard.plant_push}
    for name in scoreboard.REAL:
        for sorting, plant in plants.items():
            yield Case("placebo", name, None, sorting, partial(_placebo, folder, name, plant))
    for name, (file, column, cutoff, side) in scenarios.REAL.items():
        draw = partial(_column, folder / file, column, cutoff)
        yield Case("real", name, None, "sorted" if side else "clean", draw)
    for name, (_, _, is_sorted) in designs.REAL_DESIGNS.items():
        sorting = "sorted" if is_sorted else "clean"
        yield Case("real", name, None, sorting, partial(_real_design, folder, name))


@cache
def cases() -> dict[str, Case]:
    """Every case, by its name."""
    folder = os.environ.get("BENFORD_RDD_DATA")
    return {case.name: case for case in [*_simulated(), *(_real(Path(folder)) if folder else [])]}
