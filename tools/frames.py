"""Sliders that move on the site, with no kernel: each widget is run on a small grid beforehand."""

import hashlib
import itertools
import json
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from benford_rdd.core.summary import TEMPLATES, show
from benford_rdd.output.canvas import round_width
from benford_rdd.widgets.explorer import VIEWS

Grid: TypeAlias = dict[str, tuple[Any, list[float]]]  # each slider's name, control and values

ALPHAS = (0.002, 0.004, 0.006, 0.012, 0.03)
SHARES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.6, 0.8)
_STEPS, _STEPS_IN_RANGE = 5, 16  # cutoffs on each side of the design's, and their spacing
PRELUDE = (
    "import numpy as np\nimport benford_rdd as br\n"
    "from benford_rdd.simulated import designs, outcomes\n"
)

_CONTROLS = TEMPLATES.from_string(
    """<div class="frames" data-frames="{{ frames }}">
{% if view %}
<fieldset aria-label="View">{% for name, label in views.items() %}
<label><input type="radio" name="view-{{ key }}" value="{{ name }}"\
{{ " checked" if name == view }}> {{ label }}</label>
{% endfor %}</fieldset>
{% endif %}
{% for name, labels, start in sliders %}
<label data-name="{{ name }}"><span>{{ name }}</span>
<input type="range" min="0" max="{{ labels | length - 1 }}" value="{{ start }}" \
data-labels="{{ labels | join('|') }}"><output>{{ labels[start] }}</output></label>
{% endfor %}
<img class="img-fluid" alt="The plot for these settings">
<div class="frame-stack"></div>
<div class="frame-text"></div>
<p class="frame-note">These settings were run beforehand. In Jupyter, any value works.</p>
</div>"""
)


def widget_of(source: str) -> Any:
    """The widget that a cell shows. The cell is one expression in the names of `PRELUDE`."""
    names: dict[str, Any] = {}
    exec(PRELUDE, names)
    return eval(source, names)


def _cutoffs(dial: Any) -> list[float]:
    slider = dial.slider
    steps = round_width((slider.max - slider.min) / slider.step / _STEPS_IN_RANGE, whole=True)
    values = dial.value + steps * slider.step * np.arange(-_STEPS, _STEPS + 1)
    return [round(value, 10) for value in values.tolist() if slider.min <= value <= slider.max]


def _grid(widget: Any) -> Grid:
    """The sliders that the site offers for a widget."""
    if hasattr(widget, "share"):
        return {"share pushed": (widget.share, sorted({*SHARES, widget.share.value}))}
    if hasattr(widget, "ratio"):
        ratios = np.geomspace(widget.ratio.slider.min, widget.ratio.slider.max, 12).round(2)
        return {"assumed ratio": (widget.ratio, sorted({*ratios.tolist(), widget.ratio.value}))}
    grid = {"cutoff": (widget.cutoff, _cutoffs(widget.cutoff))}
    has_alpha = getattr(widget, "test", "benford") == "benford"
    return grid | ({"α": (widget.alpha, list(ALPHAS))} if has_alpha else {})


def _frames(widget: Any, grid: Grid, folder: Path) -> dict[str, Any]:
    """The names of some sliders, and for each of their settings a picture's file and the texts."""
    text, frames = getattr(widget, "caption", None) or widget.summary, []
    controls, ranges = zip(*grid.values(), strict=True)
    for settings in itertools.product(*ranges):
        for control, value in zip(controls, settings, strict=True):
            control.value = value
        picture = bytes(widget.figure.value)
        name = f"{hashlib.sha256(picture).hexdigest()[:16]}.png" if picture else ""
        if picture:
            (folder / name).write_bytes(picture)
        is_row = len(getattr(widget.figure, "plots", ())) > 1
        stack = widget.figure.stack() if is_row and name else ""
        frames.append([name, text.value, stack, widget.figure.layout.width])
    return {"sliders": list(grid), "frames": frames}


def sliders_for(source: str, folder: Path) -> str:
    """Save the frames of a cell's widget in a folder, and return the HTML that shows them."""
    widget = widget_of(source)
    grid, view = _grid(widget), widget.view.value if hasattr(widget, "view") else ""
    sliders = [
        (name, [*map(show, values)], values.index(control.value))
        for name, (control, values) in grid.items()
    ]
    if view:
        widget.view.value = "verdict"
        frames = {"verdict": _frames(widget, {"cutoff": grid["cutoff"]}, folder)}
        widget.view.value = "paper"
        frames["paper"] = _frames(widget, grid, folder)
    else:
        frames = {"": _frames(widget, grid, folder)}
    return _CONTROLS.render(
        frames=json.dumps(frames),
        sliders=sliders,
        views=VIEWS,
        view=view,
        key=hashlib.sha256(source.encode()).hexdigest()[:8],
    )
