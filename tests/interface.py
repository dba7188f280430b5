"""Describing the package's interface as plain values, to compare it with `released.json`."""

import dataclasses
import inspect

from compare import flat

import benford_rdd as br


def arguments(function):
    """A function's arguments as text: `name`, `name=default`, and `*` before keyword-only ones."""
    found = []
    for parameter in inspect.signature(function).parameters.values():
        stars = {parameter.KEYWORD_ONLY: "*", parameter.VAR_KEYWORD: "**"}
        text = stars.get(parameter.kind, "") + parameter.name
        if parameter.default is not parameter.empty:
            simple = isinstance(parameter.default, str | int | float | None)
            text += f"={parameter.default!r}" if simple else "=..."
        found.append(text)
    return found


def _is_ours(thing):
    return getattr(thing, "__module__", "").startswith("benford_rdd")


def members(name, thing):
    """What a name offers: its arguments if it is callable, and a class's methods and fields."""
    if inspect.isfunction(thing):
        return {name: arguments(thing)}
    found = {name: []}
    if inspect.isclass(thing) and _is_ours(thing):
        if dataclasses.is_dataclass(thing) or "__init__" in vars(thing):
            found[name] = arguments(thing)
        for base in filter(_is_ours, thing.__mro__):
            for key in (key for key in vars(base) if not key.startswith("_")):
                member = getattr(thing, key)
                found[f"{name}.{key}"] = arguments(member) if callable(member) else []
    return found


def result_keys(smooth, marks):
    """The paths of all keys in `to_dict()`, on a continuous and on a whole-number score."""
    results = [br.diagnose(smooth, 0), br.diagnose(marks, 0, ties="keep")]
    results.append(br.simulate_paper(runs=2, progress=False))
    paths = (path.split("/") for result in results for path in flat(result.to_dict()))
    return {"/".join(part for part in path if part and not part.isdigit()) for path in paths}
