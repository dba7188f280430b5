"""The designs of all the benchmarks in one form, for `recorded_scores.py` and `rules.py`.

A case draws the arguments of `scan_test`, with what is known of the sorting.
The real scores are there if BENFORD_RDD_DATA is set.
"""

import itertools
import os
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

import basic_designs
import coarse_designs
import coarse_rates
import detectable
import field_designs
import numpy as np
import pandas as pd
import rare_designs
import real_designs
import rounded_designs
import rounded_rates
import scoreboard
from field_tables import Floats
from numpy.random import Generator
from numpy.typing import NDArray

from benford_rdd.simulated import designs, scenarios
from benford_rdd.simulated.designs import Arguments

Family: TypeAlias = Literal[
    "textbook", "strong", "design", "field", "rounded", "coarse", "rows", "rare", "placebo", "real"
]
Plant: TypeAlias = Callable[[Generator, Floats, float], Floats]

STRONGER = 3  # In the strong cases, this many times as many units sort as in the textbook's.


class Drawn(NamedTuple):
    """One sample, with what we know of its sorting."""

    arguments: Arguments
    ratio: float | None = None  # the true density ratio
    moved: int | None = None  # the true number of units moved
    is_step: bool = False
    twin: Arguments | None = None  # a second clean sample, in which to plant the detectable jump


class Case(NamedTuple):
    """One design at one size, either clean or with one kind of sorting."""

    family: Family
    design: str
    n: int | None  # None if the design decides
    sorting: str  # "clean", or the kind
    draw: Callable[[Generator], Drawn]

    @property
    def name(self) -> str:
        """A name that no other case has."""
        size = f" (n = {self.n:,})" if self.n else ""
        return f"{self.family}: {self.design}{size}, {self.sorting}"


def _planted(before: NDArray[Any], after: NDArray[Any], cutoff: float) -> Drawn:
    """A sample in which some units have moved, or some on the left have dropped out."""
    arguments: Arguments = {"score": after, "cutoff": cutoff}
    if len(after) == len(before):
        return Drawn(arguments, moved=int(np.sum(before != after)))
    ratio = float(np.sum(before < cutoff) / np.sum(after < cutoff))
    return Drawn(arguments, ratio, is_step=True)


def _as_given(draw: Callable[[Generator], Arguments], rng: Generator) -> Drawn:
    return Drawn(draw(rng))


def _with_twin(draw: Callable[[Generator], Arguments], rng: Generator) -> Drawn:
    return Drawn(draw(rng), twin=draw(rng))


def _lifted(draw: Callable[[Generator], Arguments], rng: Generator) -> Drawn:
    """45% of four marks have been lifted onto the pass mark."""
    return Drawn(draw(rng), ratio=(1 + 4 * 0.45) / (1 - 0.45))


def _clean_textbook(name: str, n: int, rng: Generator) -> Drawn:
    return Drawn({"score": scenarios.draw_scores(name, n, rng), "cutoff": 0})


def _sorted_textbook(name: str, n: int, strength: float, rng: Generator) -> Drawn:
    clean, tamper, share = scenarios.SORTED[name]
    before, share = clean(rng, n), strength * share
    drawn = _planted(before, tamper(before, share=share, rng=rng), 0)
    ratios = {"narrow push": (1 + share) / (1 - share), "heap": 1 / (1 - share)}
    ratios["wide push"] = ratios["narrow push"]
    return drawn._replace(ratio=ratios.get(name, drawn.ratio))


def _step_and_heap(rng: Generator) -> Drawn:
    """A fifth of the left side is missing, and 150 more units sit on the cutoff."""
    scores = scenarios.jump(rng.normal(0.5, 1, 20_000), share=0.2, rng=rng)
    return Drawn({"score": np.append(scores, np.zeros(150)), "cutoff": 0}, 1 / 0.8, is_step=True)


def _field(name: str, n: int, is_sorted: bool, rng: Generator) -> Drawn:
    score, cutoff, options = field_designs.DESIGNS[name](rng, n, is_sorted)
    return Drawn({"score": score, "cutoff": cutoff} | options)


def _rounded(name: str, n: int, plant: Plant | None, rng: Generator) -> Drawn:
    design = rounded_designs.DESIGNS[name]
    scores = design.draw(rng, n)
    return _planted(scores, plant(rng, scores, design.cutoff) if plant else scores, design.cutoff)


def _nearly_all_missing(rng: Generator) -> Drawn:
    """Only one in a hundred on the left is in the sample."""
    before = rng.normal(0.3, 1, 100_000)
    return _planted(before, scenarios.jump(before, share=0.99, rng=rng), 0)


def _coarse(name: str, ratio: float, rng: Generator) -> Drawn:
    """A large sample, at the design's first cutoff."""
    cutoff = coarse_designs.DESIGNS[name].cutoffs[0]
    arguments = coarse_rates.draw(name, cutoff, max(coarse_rates.SIZES), ratio, rng)
    return Drawn(arguments, ratio, is_step=ratio != 1)


def _textbook() -> Iterator[Case]:
    for name in scenarios.CLEAN:
        yield Case("textbook", name, 5000, "clean", partial(_clean_textbook, name, 5000))
    for name in scenarios.SORTED:
        yield Case("textbook", name, 5000, "sorted", partial(_sorted_textbook, name, 5000, 1))
    for name, n in itertools.product(scenarios.SORTED, (5000, 50_000)):
        yield Case("strong", name, n, "sorted", partial(_sorted_textbook, name, n, STRONGER))
    yield Case("strong", "step and heap", 20_000, "sorted", _step_and_heap)
    yield Case("strong", "nearly all missing", 100_000, "sorted", _nearly_all_missing)


def _simulated() -> Iterator[Case]:
    for name, design in basic_designs.DESIGNS.items():
        sorting = "sorted" if design.power else "clean"
        wrap = _with_twin if name in detectable.MADE else _as_given
        draw = partial(_lifted if name.startswith("three thresholds") else wrap, design.draw)
        yield Case("design", name, None, sorting, draw)
    for name, n in scoreboard.find_cells():
        for sorting in ("clean", "sorted") if n else ():
            yield Case("field", name, n, sorting, partial(_field, name, n or 0, sorting != "clean"))
    plants = {"clean": None, "jump": rounded_rates.with_jump, "push": rounded_rates.with_push}
    for name in rounded_designs.DESIGNS:
        for n in rounded_rates.SIZES:
            for sorting, plant in plants.items():
                yield Case("rounded", name, n, sorting, partial(_rounded, name, n, plant))
    for name in coarse_designs.DESIGNS:
        for sorting, ratio in [("clean", 1), ("jump", coarse_rates.STEP)]:
            yield Case("coarse", name, None, sorting, partial(_coarse, name, ratio))
    for with_rows in (
        designs.districts,
        designs.panel,
        basic_designs.oversampled,
        designs.shared_step,
    ):
        for sorting, share in [("clean", 0.0), ("sorted", 0.4)]:
            draw = partial(_as_given, partial(with_rows, share=share))
            yield Case("rows", with_rows.__name__, None, sorting, draw)
    for name, rare in rare_designs.DESIGNS.items():
        for sorting in ("clean", "sorted"):
            draw = partial(_as_given, partial(rare, is_sorted=sorting != "clean"))
            yield Case("rare", name, None, sorting, draw)


@cache
def _clean_scores(folder: Path, name: str) -> Floats:
    column = pd.read_csv(folder / f"{name}.csv")[scoreboard.REAL[name]]
    return np.sort(column.dropna().to_numpy(float))


def _placebo(folder: Path, name: str, plant: Plant | None, rng: Generator) -> Drawn:
    """A clean real score at a false cutoff."""
    scores = _clean_scores(folder, name)
    cutoff = float(np.quantile(scores, rng.uniform(0.15, 0.85), method="lower"))
    return _planted(scores, plant(rng, scores, cutoff) if plant else scores, cutoff)


def _real_score(folder: Path, name: str, _: Generator) -> Drawn:
    file, column, cutoff, _side = scenarios.REAL[name]
    scores, moved = pd.read_csv(folder / file)[column], None
    if name == "Lalive, women":  # Ages are about evenly spread, so the left side shows the surplus.
        moved = int(scores.between(600, 614).sum() - scores.between(585, 599).sum())
    return Drawn({"score": scores, "cutoff": cutoff}, moved=moved)


def _real_design(folder: Path, name: str, _: Generator) -> Drawn:
    return Drawn(real_designs.real_design(name, folder), is_step=name == "Romanian admissions")


def _real(folder: Path) -> Iterator[Case]:
    plants = {"clean": None, "jump": scoreboard.plant_jump, "push": scoreboard.plant_push}
    for name in scoreboard.REAL:
        for sorting, plant in plants.items():
            yield Case("placebo", name, None, sorting, partial(_placebo, folder, name, plant))
    for name, (*_, side) in scenarios.REAL.items():
        draw = partial(_real_score, folder, name)
        yield Case("real", name, None, "sorted" if side else "clean", draw)
    for name, (_, _, is_sorted) in real_designs.REAL_DESIGNS.items():
        sorting = "sorted" if is_sorted else "clean"
        yield Case("real", name, None, sorting, partial(_real_design, folder, name))


@cache
def cases() -> dict[str, Case]:
    """Every case, by its name."""
    folder = os.environ.get("BENFORD_RDD_DATA")
    real = _real(Path(folder)) if folder else []
    return {case.name: case for case in [*_textbook(), *_simulated(), *real]}
