"""The scan's rules, each with the edit that switches it off. `rules.py` measures what is lost.

A switch replaces a piece of one function's source, and puts the new code into the function itself.
So it reaches every caller, however that got hold of the function. It fails if the piece is not
there exactly once, so a switch cannot outlive its rule.
"""

import ast
import contextlib
import importlib
import inspect
import textwrap
from collections.abc import Iterator
from functools import cache, reduce
from types import CodeType, FunctionType
from typing import NamedTuple


class Switch(NamedTuple):
    """An edit to the function at `place`. With no `old` piece, `new` is what it returns."""

    place: str  # such as "sorting.cells.cut_cells"
    old: str | None
    new: str

    def function(self) -> FunctionType:
        """The function that holds the rule."""
        folder, module, *names = self.place.split(".")
        found: object = importlib.import_module(f"benford_rdd.{folder}.{module}")
        found = reduce(getattr, names, found)
        if not isinstance(found, FunctionType):
            raise TypeError(f"{self.place} is no plain function, and could keep old results")
        return found


@cache
def _edited(switches: tuple[Switch, ...]) -> CodeType:
    """The code of one function after some edits."""
    function = switches[0].function()
    source = textwrap.dedent(inspect.getsource(function))
    for place, old, new in switches:
        if old is not None and source.count(old) != 1:
            raise ValueError(f"{place} holds {old!r} {source.count(old)} times, and not once")
        source = source if old is None else source.replace(old, new)
    tree = ast.parse(source)
    (definition,) = (node for node in tree.body if isinstance(node, ast.FunctionDef))
    for returned in (switch.new for switch in switches if switch.old is None):
        definition.body = ast.parse(f"return {returned}").body
    constants = compile(tree, switches[0].place, "exec").co_consts
    codes = (one for one in constants if isinstance(one, CodeType))
    return next(code for code in codes if code.co_name == function.__name__)


def _install(codes: dict[FunctionType, CodeType]) -> None:
    for function, code in codes.items():
        function.__code__ = code


@contextlib.contextmanager
def switched_off(*rules: str) -> Iterator[None]:
    """Run the scan without some rules."""
    switches = [RULES[rule] for rule in rules]
    functions = {switch.function() for switch in switches}
    edited = {f: _edited(tuple(one for one in switches if one.function() is f)) for f in functions}
    originals = {function: function.__code__ for function in functions}
    try:
        _install(edited)
        yield
    finally:
        _install(originals)


RULES = {
    # The scale, and the scores at the cutoff.
    "a mirrored sample": Switch("artefacts.mirror_image.recognise_mirror_image", None, "score"),
    "uneven values at their distances": Switch("artefacts.scale.scale_for_scan", None, "spacing"),
    "a slight misfit is no roughness": Switch(
        "artefacts.scale.scale_for_scan", "SLIGHT_MISFIT", "0"
    ),
    "counts with a shape show a scale": Switch(
        "artefacts.scale.scale_for_scan", "has_shape or ", ""
    ),
    "rough uneven values as a lattice": Switch(
        "artefacts.scale.scale_for_scan", "if is_rough and (lattice", "if False and (lattice"
    ),
    "smooth gaps show a scale": Switch("artefacts.scale.scale_for_scan", "SMOOTH_GAPS", "0"),
    "copies of every row": Switch("artefacts.scale.with_copies", None, "spacing"),
    "unequal bins": Switch("artefacts.scale.recognise_bins", None, "score"),
    "bins must be regular": Switch("artefacts.scale.bin_widths", "_REGULAR_SHARE", "0"),
    "a point that both sides share": Switch("artefacts.scale.shares_a_point", None, "False"),
    "a gap at the cutoff": Switch("artefacts.gaps.recognise_gap", None, "score"),
    "a gap where the lattice is not full": Switch(
        "artefacts.gaps.find_gap", ">= EMPTY_SIDE * others.mean()", ">= np.inf"
    ),
    "a gap is also fitted closed up": Switch(
        "sorting.fit.fit_scan", "exposure.gap is not None", "False"
    ),
    "a skipped value": Switch("artefacts.gaps.recognise_skipped_value", None, "score"),
    "marginal units": Switch("artefacts.ties.recognise_marginal_units", None, "score"),
    "cutoffs that collide": Switch("artefacts.ties.cutoffs_collide", None, "False"),
    "ratios and their ties": Switch("artefacts.ties.recognise_ties", None, "score"),
    "too many ties are evidence": Switch(
        "artefacts.ties.are_ties", "LARGEST_TIE * next_heap", "np.inf"
    ),
    # The bulk and the bandwidth.
    "extremes": Switch("artefacts.choices.count_extremes", None, "0"),
    "the outermost thousandth is trimmed": Switch(
        "artefacts.choices.end_of_bulk", "TRIMMED_SHARE", "0"
    ),
    "floors and ceilings": Switch("artefacts.choices.within_limits", None, "low, high"),
    "a floor needs a cliff": Switch(
        "artefacts.choices.within_limits", "CLIFF * outside <= inside", "True"
    ),
    "no curve through a pile": Switch("artefacts.end_piles._check_not_needed", None, "None"),
    "the long side is cut short": Switch("artefacts.choices._own_bandwidth", "LOPSIDEDNESS", "1e9"),
    "at least 16 points a side": Switch(
        "artefacts.choices._own_bandwidth", "= BANDWIDTH_POINTS", "= 3"
    ),
    # Cycles and rounding.
    "a cycle": Switch("artefacts.cycles.cycle_account", None, "None"),
    "a cycle must fit well": Switch("artefacts.cycles._fit_cycle", "CYCLE_LUMPINESS", "np.inf"),
    "rounding": Switch("artefacts.rounding.rounding_account", None, "None"),
    "base units": Switch("artefacts.units.find_bases", None, "[]"),
    "more than one base unit": Switch("artefacts.units.find_bases", "MOST_BASES", "1"),
    "more than one anchor": Switch("artefacts.units.try_sizes", "ANCHORS", "1"),
    "a base's size is refined": Switch("artefacts.units.refined", None, "anchor, size"),
    "a rough size gets more leeway": Switch("artefacts.units.refined", "_ROUGH_LEEWAYS", "1"),
    "heaps may differ more than the baseline": Switch(
        "artefacts.units.contrasts", "HEAP_CONTRAST", "BASELINE_CONTRAST"
    ),
    "units on a coarse lattice": Switch(
        "artefacts.units.find_units", "if is_coarse_lattice(exposure)", "if False"
    ),
    "unseen units": Switch("artefacts.units.unseen_units", None, "[]"),
    "unseen units take only what is needed": Switch(
        "artefacts.rounding.limit_unseen", None, "link"
    ),
    "other heaps stay out of the rounding": Switch(
        "artefacts.rounding._other_heaps", None, "piles.only(piles.z < -np.inf)"
    ),
    "wide catchments have three nodes": Switch("artefacts.rounding._catchments", "_NODES", "1"),
    "habits of rounding drift": Switch("artefacts.rounding.rounding_prior", "DRIFT_SPREAD", "1e-3"),
    "the axis is stretched at its ends": Switch("artefacts.rounding.stretched", "END_STRETCH", "0"),
    "the lumpiness allows for leverage": Switch(
        "artefacts.rounding.lumpiness_costs", "(1 - leverage)", "1"
    ),
    "a heap's weight allows for the fit's error": Switch(
        "artefacts.rounding.heap_exposure", "+ variance", "+ 0"
    ),
    "rounding must beat no account": Switch(
        "artefacts.accounts.best_account", "has_pattern and", "False and"
    ),
    "rounding must leave smooth baseline": Switch(
        "artefacts.accounts.account_cost", "if len(exposure.heaps)", "if False"
    ),
    "the accounts compete again outside thresholds": Switch(
        "artefacts.accounts.outside_bands", "if bands and", "if False and"
    ),
    # Other thresholds and irregular heaps.
    "single thresholds": Switch("artefacts.thresholds.find_thresholds", None, "[]"),
    "thresholds must exceed the usual lumps": Switch(
        "artefacts.thresholds.lump_factors", None, "1"
    ),
    "blocks of one to four points": Switch(
        "artefacts.thresholds.block_widths", "LATTICE_BLOCKS", "np.empty(0)"
    ),
    "a threshold's rise must be strong": Switch(
        "artefacts.thresholds.threshold_signs", "RISE_STRENGTH", "1"
    ),
    "thresholds only where rounding was fitted": Switch(
        "artefacts.accounts.threshold_bands", 'if account.kind == "rounding"', "if False"
    ),
    "faint thresholds together": Switch("artefacts.thresholds.thresholds_account", None, "None"),
    "faint thresholds among the surest heaps": Switch(
        "artefacts.thresholds.fed_from_one_side", "for some in nested", "for some in nested[:1]"
    ),
    "faint thresholds must lean alike": Switch(
        "artefacts.thresholds._total_lean", "scatter @ scatter", "0"
    ),
    "a hole has a widest width": Switch(
        "artefacts.thresholds._surplus_and_width", "WIDEST_HOLE", "np.inf"
    ),
    "a comb has no thresholds": Switch(
        "artefacts.thresholds._fed_bands", "MOST_IN_BANDS", "np.inf"
    ),
    "irregular heaps": Switch("artefacts.heaps.with_irregular_heaps", None, "exposure"),
    "one or two irregular heaps": Switch(
        "artefacts.heaps.with_irregular_heaps",
        "not is_elsewhere.any()",
        "is_elsewhere.sum() < FEWEST_HEAPS",
    ),
    "a record heap is held to the next tallest": Switch(
        "artefacts.heaps.sizes_from_peers", "(heights > tallest)", "False"
    ),
    # The cells and the test.
    "lumpy scores get wider cells": Switch("sorting.cells.overdispersion_of", None, "1"),
    "a lattice's last point is left out": Switch(
        "sorting.cells._side_ends", "round(last_value - 0.5)", "round(last_value + 0.5)"
    ),
    "a coarse scale is less certain": Switch("sorting.cells.for_coarseness", None, "cells"),
    "the curve may bend more near the cutoff": Switch(
        "sorting.averaging.average_over_models", "[NO_ZOOM, ZOOM]", "[NO_ZOOM]"
    ),
    "slips": Switch("sorting.averaging.slip_variances", None, "np.zeros(1)"),
    "sorting may have any shape": Switch(
        "sorting.averaging.average_over_models", "> CLEAR_Z", "> np.inf"
    ),
    "a free cell may be far off": Switch(
        "sorting.averaging.with_free_cells", "0, departures", "0, 0 * departures"
    ),
    "heaps are shapes of their own": Switch("sorting.fit._fit", "score.heap_sides", "[]"),
    "small windows weigh less": Switch(
        "sorting.windows.window_weights", None, "np.ones(len(sizes))"
    ),
    "the widest pushes are not tried": Switch("sorting.windows._narrow_rungs", "WIDEST_PUSH", "1"),
    "a misfit narrows the bandwidth": Switch("sorting.stages.recognise_and_fit", "ROUGH", "np.inf"),
    "widespread noise is no misfit": Switch("sorting.stages.widespread_noise", None, "0.0"),
    # The estimates.
    "the interval allows for the choice of model": Switch(
        "sorting.averaging.inflation", None, "np.ones(len(median))"
    ),
    "a step with a heap": Switch("sorting.estimates.step_with_heap", "sizes.min() > 0", "False"),
    "moves under stiffer curves": Switch(
        "sorting.estimates.candidates_for",
        "(moved, likely_moves(fit, without_zoom), likely_moves(fit, without_bend))",
        "[moved]",
    ),
    "a step that fits far better": Switch("sorting.estimates._account", "STEP_GAIN", "np.inf"),
    "a peak is no move": Switch("sorting.scan.checked_estimates", "peak(score, fit)", "None"),
    "a spike is no jump": Switch("sorting.scan._spike_side", None, "0"),
    "a peaked profile of moves": Switch(
        "sorting.estimates._profiles", ", taper / (1 + PEAKEDNESS * middles / reaches)", ""
    ),
    "no shape of moves is exact": Switch("sorting.estimates.average_moves", "SHAPE_ERROR", "0"),
    "wide moves are less certain": Switch("sorting.estimates.average_moves", "REACH_ERROR", "0"),
    "heaps hide part of a jump": Switch("sorting.detectable._hidden_share", None, "0"),
    "the detectable jump averages the models": Switch(
        "sorting.detectable._critical_step",
        None,
        "t_point(STEP_LEVEL * level / 2, fit.tests.freedom[0]) * fit.tests.errors[0]",
    ),
    # The check against the plain counts.
    "the plain ratios": Switch("sorting.plain_counts.plain_range", None, "0, np.inf"),
    "the first two cells": Switch("sorting.plain_counts.first_cells_refute", None, "False"),
    "a bend is no break": Switch("sorting.plain_counts.merely_bends", None, "False"),
    "misfit beside the cutoff": Switch("sorting.plain_counts.misses_nearest_cells", None, "False"),
    # The findings that need the fit.
    "a spike": Switch("sorting.causes.spike", None, "None"),
    "a spike that a hole feeds is sorting": Switch("sorting.causes._is_fed", None, "False"),
    "a spike must stand out": Switch("sorting.causes._heaps_in_window", "_SPIKE_HEIGHT", "1"),
    "lumps": Switch("sorting.causes.lumps", None, "None"),
    "a peak": Switch("sorting.causes.peak", None, "None"),
    "a peak must be level": Switch("sorting.causes._peak_z", "_PEAK_TILT", "np.inf"),
    "repeats": Switch("sorting.causes.repeats", None, "None"),
    "repeats must show in the tails": Switch("sorting.causes._rare_values_repeat", None, "True"),
    "a step that recurs": Switch("artefacts.cycles.recurring_step", None, "0"),
}
