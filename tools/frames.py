"""Sliders that move on the site, with no kernel: each widget is run on a small grid beforehand."""

import ast
import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benford_rdd.core.summary import TEMPLATES, show
from benford_rdd.output.canvas import round_width
from benford_rdd.widgets.controls import Dial
from benford_rdd.widgets.explorer import VIEWS, Explorer

ALPHAS = (0.002, 0.004, 0.006, 0.012, 0.03)
SHARES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.6, 0.8)
_STEPS, _STEPS_IN_RANGE = 3, 16  # cutoffs on each side of the design's, and their spacing

_CONTROLS = TEMPLATES.from_string(
    """<div class="frames" data-frames="{{ frames }}">
<div class="frame-controls">
{% if view %}
<fieldset aria-label="View">{% for name, label in views.items() %}
<label><input type="radio" name="view-{{ key }}" value="{{ name }}"\
{{ " checked" if name == view }}> {{ label }}</label>
{% endfor %}</fieldset>
{% endif %}
{% for slider in sliders %}
<label data-name="{{ slider.name }}"><span>{{ slider.name }}</span>
<input type="range" min="0" max="{{ slider.labels | length - 1 }}" value="{{ slider.start }}" \
aria-label="{{ slider.name }}" data-labels="{{ slider.labels | join('|') }}">\
<output aria-hidden="true"></output></label>
{% endfor %}
<div class="frame-status" role="status"></div>
</div>
<img class="img-fluid" alt="The plot for these settings">
<div class="frame-stack"></div>
<div class="frame-text"></div>
<p class="frame-note">These settings were run beforehand. In Jupyter the cell is live.</p>
</div>"""
)


class Slider(NamedTuple):
    """One of a widget's controls, as the site offers it."""

    name: str
    control: Any
    stops: list[Any]
    labels: list[str]
    start: int


def definitions(earlier: list[str]) -> list[ast.stmt]:
    """What a widget may use of the code cells before it: exports, imports and functions."""
    kept = []
    for source in earlier:
        is_exported = source.startswith("#| export")
        for node in ast.parse(source).body:
            if is_exported or isinstance(node, ast.Import | ast.ImportFrom | ast.FunctionDef):
                kept.append(node)
    return kept


def widget_of(source: str, earlier: list[str]) -> Any:
    """The widget that a cell ends with. Unused imports, such as pytest, need not be installed."""
    nodes = [*definitions(earlier), *ast.parse(source).body]
    used = {one.id for node in nodes for one in ast.walk(node) if isinstance(one, ast.Name)}
    names: dict[str, Any] = {"__name__": "__main__"}
    for node in nodes[:-1]:
        is_import = isinstance(node, ast.Import | ast.ImportFrom)
        if not is_import or any((x.asname or x.name) in used for x in vars(node)["names"]):
            exec(ast.unparse(node), names)
    return eval(ast.unparse(nodes[-1]), names)


def _stops(name: str, dial: Dial) -> list[float]:
    """A few values for a dial, which in Jupyter takes any."""
    slider = dial.slider
    if name == "cutoff":
        steps = round_width((slider.max - slider.min) / slider.step / _STEPS_IN_RANGE, whole=True)
        values = dial.value + steps * slider.step * np.arange(-_STEPS, _STEPS + 1)
        return [round(value, 10) for value in values.tolist() if slider.min <= value <= slider.max]
    if name == "ratio":
        return [round(float(x), 2) for x in np.geomspace(slider.min, slider.max, 12)]
    return list(ALPHAS if name == "alpha" else SHARES)


def _slider(name: str, control: Any) -> Slider:
    if isinstance(control, Dial):
        stops = sorted({*_stops(name, control), control.value})
        label, labels = control.slider.description, [*map(show, stops)]
    else:
        label, labels = control.description, [text for text, _ in control.options]
        stops = [value for _, value in control.options]
    return Slider(label, control, stops, labels, stops.index(control.value))


def sliders_of(widget: Any) -> list[Slider]:
    """The sliders that the site offers for a widget."""
    if isinstance(widget, Explorer):
        names = ["cutoff", "alpha"]
    elif hasattr(widget, "share"):  # the sandbox
        names = ["share"]
    elif hasattr(widget, "cutoff") and widget.test != "benford":  # which hides its alpha
        names = ["cutoff"]
    else:
        return [_slider(name, control) for name, control in widget.controls.items()]
    return [_slider(name, getattr(widget, name)) for name in names]


def each_setting(sliders: list[Slider]) -> Iterator[tuple[int, ...]]:
    """Put the controls in every combination of their stops, and yield the indices of each.

    Every second sweep runs backwards, so that one control moves at a time.
    """
    if not sliders:
        yield ()
        return
    first, rest = sliders[0], sliders[1:]
    order = list(enumerate(first.stops))
    for index, value in order[::-1] if first.control.value == first.stops[-1] else order:
        first.control.value = value
        for indices in each_setting(rest):
            yield index, *indices


def _frames(widget: Any, sliders: list[Slider], folder: Path) -> dict[str, Any]:
    """The names of some sliders, and for each of their settings a picture's file and the texts."""
    text, frames = getattr(widget, "caption", None) or widget.summary, {}
    for indices in each_setting(sliders):
        if not (picture := bytes(widget.figure.value)):
            setting = {slider.name: slider.control.value for slider in sliders}
            raise ValueError(f"every stop needs a picture, and {setting} has none: {text.value}")
        name = f"{hashlib.sha256(picture).hexdigest()[:16]}.png"
        (folder / name).write_bytes(picture)
        stack = widget.figure.stack() if len(widget.figure.plots) > 1 else ""
        frames[",".join(map(str, indices))] = name, text.value, stack, widget.figure.layout.width
    return {"sliders": [slider.name for slider in sliders], "frames": frames}


def sliders_for(source: str, earlier: list[str], folder: Path) -> str:
    """Save the frames of a cell's widget in a folder, and return the HTML that shows them."""
    widget = widget_of(source, earlier)
    sliders, view = sliders_of(widget), widget.view.value if hasattr(widget, "view") else ""
    if view:
        widget.view.value = "verdict"
        frames = {"verdict": _frames(widget, sliders[:1], folder)}
        widget.view.value = "paper"
        frames["paper"] = _frames(widget, sliders, folder)
    else:
        frames = {"": _frames(widget, sliders, folder)}
    return _CONTROLS.render(
        frames=json.dumps(frames),
        sliders=sliders,
        views=VIEWS,
        view=view,
        key=hashlib.sha256(source.encode()).hexdigest()[:8],
    )
