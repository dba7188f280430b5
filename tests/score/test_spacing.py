"""Telling continuous, lattice and uneven scores apart."""

import numpy as np
import pytest

import benford_rdd as br


@pytest.mark.parametrize(
    ("make", "spacing", "step"),
    [
        (lambda x: x, "continuous", None),
        (lambda x: np.floor(10 * x) / 10, "lattice", 0.1),
        (lambda x: np.float32(np.round(x, 2) + 57.21).astype(float) - 57.21, "lattice", 0.01),
        (lambda x: np.floor(15 * np.tile(x, 20)) + 1e-13 * np.arange(60_000), "lattice", 1),
        (lambda x: np.floor(12 * x) / 12, "lattice", pytest.approx(1 / 12)),
        (lambda x: np.round(np.floor(12 * x) / 12, 3), "lattice", pytest.approx(1 / 12, rel=1e-3)),
        (lambda x: np.append(np.floor(15 * x), 15 * x[:30]), "lattice", 1),
        (lambda x: np.append(np.floor(15 * x), 1e15), "lattice", 1),
        (lambda x: np.floor(2.6 * np.floor(10 * x)), "lattice", pytest.approx(2.6, rel=1e-3)),
        (lambda x: np.floor(10 * x) + 0.4 * np.sin(np.floor(10 * x)), "uneven", None),
        (lambda x: np.repeat(x[:150], 20), "continuous", None),
    ],
)
def test_spacing_is_detected(make, spacing, step, smooth):
    result = br.scan_test(make(smooth), 0)
    assert (result.spacing, result.step) == (spacing, step)
    assert result.pvalue > 0.01


def test_step_overrides_detection(marks):
    jitter = np.random.default_rng(0).uniform(0, 0.25, len(marks))
    assert br.diagnose(marks + jitter, 0, rddensity=False, draws=1).score.step is None
    assert br.scan_test(marks + jitter, 0, step=1).pvalue == pytest.approx(
        br.scan_test(marks, 0).pvalue
    )
    assert br.scan_test(marks, 0, step=2).table.upper.diff().dropna().mod(2).eq(0).all()


def test_any_cutoff_between_two_points_is_the_same_test(marks):
    pvalues = [br.scan_test(marks, cutoff).pvalue for cutoff in (0, -0.001, -0.5, -0.999)]
    assert pvalues == pytest.approx([br.scan_test(marks, -1, at_cutoff="left").pvalue] * 4)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_lone_value_between_two_clumps_starts_no_lattice():
    scores = (0.37 * np.r_[0:12, 60, 110:121]).round(1).repeat(20)
    assert br.diagnose(scores, 18, rddensity=False, draws=1).score.spacing == "uneven"
