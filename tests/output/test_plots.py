"""Figures."""

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from kinds import SCORES

import benford_rdd as br

PLOTS = [
    getattr(br, name) for name in br.__all__ if name.startswith("plot_") and "placebo" not in name
]


@pytest.mark.parametrize("kind", SCORES)
def test_plots_draw_on_the_given_axes_and_change_no_style(kind, marks):
    make, cutoff = SCORES[kind]
    result = br.diagnose(make(marks), cutoff, alpha=0.05)
    figure, axes = plt.subplots(len(PLOTS) + 1, figsize=(6, 20))
    style = dict(matplotlib.rcParams)
    for plot, ax in zip(PLOTS, axes[:-1], strict=True):
        assert plot(result, ax=ax) is ax
        assert ax.has_data()
    assert br.plot_placebos(br.placebo_cutoffs(make(marks), cutoff), ax=axes[-1]) is axes[-1]
    figure.canvas.draw()
    assert dict(matplotlib.rcParams) == style
    assert plt.get_fignums() == [figure.number]


@pytest.mark.parametrize("at_cutoff", ["left", "right"])
def test_histogram_bins_part_at_the_cutoff_and_hold_whole_steps(at_cutoff):
    score = np.repeat(np.arange(-100, 100) / 100 + 0.13, 10)
    ax = br.plot_histogram(br.scan_test(score, 0.13, at_cutoff=at_cutoff), bins=37)
    left, right = (patch.get_data() for patch in ax.patches)
    assert (
        left.edges[-1] == right.edges[0] == pytest.approx(0.125 if at_cutoff == "right" else 0.135)
    )
    assert {*left.values[1:], *right.values[:-1]} == {50}


def test_the_overview_gives_reasons_for_empty_panels():
    figure = br.diagnose([-2, -1, 0, 0], 0).plot()
    reasons = [" ".join(text.get_text().split()) for ax in figure.axes for text in ax.texts]
    assert len(reasons) == 3
    assert "wholly on the cutoff" in reasons[-1]
