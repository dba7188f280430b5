"""Other authors' tests: their refusals, and their published results."""

import sys
import types
import warnings

import numpy as np
import pytest

import benford_rdd as br


def test_companions_refuse_the_wrong_kind_of_score(smooth, marks):
    assert br.diagnose(smooth, 0).left_out.keys() == {"frandsen"}
    assert br.diagnose(marks, 0).left_out.keys() == {"sign"}
    assert br.diagnose(marks, 0, ties="keep").left_out.keys() == {"benford", "sign"}
    assert br.mccrary_test(marks, 0).bin_width == 1
    assert br.frandsen_test(marks[marks != -1], 0).counts[0] == 0


def test_rddensity_is_optional_and_contained(smooth, monkeypatch, capsys):
    def broken(*args, **options):
        print("noise")
        warnings.simplefilter("ignore")
        raise Exception("singular matrix")

    module = types.ModuleType("rddensity")
    module.rddensity, module.__spec__ = broken, types.SimpleNamespace()
    monkeypatch.setitem(sys.modules, "rddensity", module)
    filters = list(warnings.filters)
    assert "singular matrix" in br.diagnose(smooth, 0).left_out["rddensity"]
    assert (warnings.filters, capsys.readouterr().out) == (filters, "")
    monkeypatch.setitem(sys.modules, "rddensity", None)
    assert "rddensity" not in str(br.diagnose(smooth, 0))


def test_mccrary_matches_r(real):
    result = br.mccrary_test(real("lee2008_house_rddtools.csv"), 0)
    assert [round(x, 7) for x in (result.theta, result.pvalue, result.bandwidth)] == [
        0.1035008,
        0.1952357,
        0.2422787,
    ]
    assert [round(x, 8) for x in (result.se, result.bin_width)] == [0.07990827, 0.01124348]


def test_sign_test_matches_stata(real):
    result = br.sign_test(real("lee2008_house.csv"), 0)
    assert (result.q_start, result.q, result.statistic) == (147, 138, 73)
    assert result.pvalue == pytest.approx(0.5514132796665469, rel=1e-13)


def test_first_binomial_window_and_rddensity(real):
    senate = real("CIT_2020_CUP_senate.csv", "demmv")
    assert round(br.binomial_test(senate, 0).window[1], 2) == 1.08
    assert round(br.rddensity_test(senate, 0).pvalue, 4) == 0.3814
    assert round(br.rddensity_test(real("CIT_2020_CUP_polecon.csv", "X"), 0).pvalue, 4) == 0.1634


def test_frandsen_counts_on_lalive(real):
    assert br.frandsen_test(real("lalive_rebp_women.csv"), 600).counts == (60, 177, 264)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("tail", [0.7, 1.5])
def test_mccrary_survives_a_long_tail(tail, sign):
    towns = np.round(3000 * (1 + np.random.default_rng(0).pareto(tail, 5565)))
    result = br.mccrary_test(sign * towns, sign * 10_000)
    assert result.bandwidth < 7000
    assert result.n == 5565
    assert f"without {result.n_in_tail:,} in the far tail" in result.detail()


@pytest.mark.parametrize(
    "options",
    [{"h": [0.3, 0.5]}, {"p": 1, "q": 3}, {"bwselect": "each", "kernel": "uniform"}],
    ids=str,
)
def test_rddensity_gets_its_own_options(options, smooth):
    from rddensity import rddensity

    want = float(rddensity(smooth, c=0, **options).test["p_jk"])
    assert br.rddensity_test(smooth, 0, **options).pvalue == pytest.approx(want)
    assert br.rddensity_test(smooth, 0, at_cutoff="left", **options).pvalue == pytest.approx(
        want, abs=0.02
    )
    assert br.diagnose(smooth, 0, rddensity=options).companions[
        "rddensity"
    ].pvalue == pytest.approx(want)


@pytest.mark.parametrize(
    "options", [{"h": -1}, {"h": [1, 2, 3]}, {"p": 0}, {"q": 1}, {"kernel": "box"}], ids=str
)
def test_a_bad_option_of_rddensity_is_named(options, smooth):
    with pytest.raises(ValueError, match=f"^{next(iter(options))} must"):
        br.diagnose(smooth, 0, rddensity=options)
