"""The text, the tables, the report and the figures agree on every number that they share."""

import html
import io
import re

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from basic_designs import DESIGNS

import benford_rdd as br
from benford_rdd.core.summary import show_ratio
from benford_rdd.simulated.scenarios import draw_scores
from benford_rdd.sorting.result import UNITS

REAL = {
    "clean": ("CIT_2020_CUP_polecon.csv", "X", 0),
    "sorted": ("lalive_rebp_women.csv", "score", 600),
    "heaped": ("stated_income.csv", "score", 60_000),
    "integer": ("texas_exit_exam.csv", "score", 0),
}
NUMBER = r"[\d,]+(?:\.\d+)?"


def wide(rng):
    income = rng.lognormal(10, 1.2, 200_000)
    crosses = (income > 49_800) & (income < 50_000) & (rng.random(len(income)) < 0.6)
    return {"score": np.where(crosses, 100_000 - income, income), "cutoff": 50_000}


SIMULATED = {
    "push": lambda rng: {"score": draw_scores("narrow push", 50_000, rng), "cutoff": 0},
    "step": lambda rng: {"score": -draw_scores("jump", 50_000, rng), "cutoff": 0},
    "spike": DESIGNS["admissions, centred"].draw,
    "wide": wide,
}


@pytest.fixture
def diagnosed(real):
    def run(name):
        if name in SIMULATED:
            return br.diagnose(**SIMULATED[name](np.random.default_rng(0)), rddensity=False)
        file, column, cutoff = REAL[name]
        return br.diagnose(real(file, column), cutoff)

    yield run
    plt.close("all")


def words(text):
    """Any of the formats as one line, without its markup."""
    text = re.sub(r"</?[a-z][^>]*>", " ", text)
    text = text.replace("$-$", "-").replace(r"\textless{}", "<").replace(r"\raggedright", "")
    return " ".join(re.sub(r"[&|\\] ", " ", html.unescape(text)).replace("\\%", "%").split())


def number(pattern, text):
    return float(re.search(pattern, text)[1].replace(",", ""))


def no_sorting(ax):
    """The dotted line of a density plot as a function of the score, per unit of the score."""
    width = number(rf"of ({NUMBER})", ax.get_ylabel())
    for line in ax.lines:
        if line.get_label() == "no sorting":
            return lambda x, line=line: np.interp(x, *line.get_data()) / width
    return None


@pytest.mark.parametrize("name", [*REAL, *SIMULATED])
def test_the_formats_agree(name, diagnosed):
    found = diagnosed(name)
    scan, title = found.scan, br.plot_density(found).get_title("left")
    text, report = " ".join(str(found).split()), words(found.to_html())
    tables = [words(found.to_latex()), words(found.to_markdown()), report]
    assert found.headline in text
    assert found.headline in report

    window = scan.table[(scan.table.lower == scan.window[0]) & (scan.table.upper == scan.window[1])]
    for shown in (text, *tables):
        z, pvalue = re.search(r"Benford scan z (?:= )?(-?\d+\.\d\d) <?([\d.]+)", shown).groups()
        assert np.isclose(window.z, float(z), atol=0.0051).any()
        assert float(pvalue) == max(round(scan.pvalue, 3), 0.001)
        assert float(pvalue) == number(r"p [=<] ([\d.]+)", title)
        assert float(pvalue) == number(r"p [=<] ([\d.]+)", found.headline)
        if found.benford:
            assert number(r"(?:, D|distance D) ([\d.]+)", shown) == round(found.benford.distance, 4)
            assert number(r"MAD\+ (?:MAD )?([\d.]+)", shown) == round(found.benford.plus.mad, 4)
    for table in tables:
        assert re.search(r"Density ratio ratio (\S+)", table)[1] == show_ratio(scan.ratio)
    if counted := re.search(rf"about ({NUMBER}) (\w+)", title):
        assert f"about {counted[1]} " in found.headline
        assert all(re.search(rf"{UNITS[counted[2]]} count {counted[1]} ", x) for x in tables)
    else:
        assert title.endswith(f"ratio {show_ratio(scan.ratio)}")
        assert f"is {show_ratio(scan.ratio)} (" in found.headline
    written = pd.read_csv(io.StringIO(found.to_csv())).iloc[0]
    assert (written.statistic, written.pvalue) == pytest.approx((scan.statistic, scan.pvalue))
    assert "|z|" in written.note


@pytest.mark.parametrize("name", ["clean", "sorted", "integer", "push", "step", "wide"])
def test_both_figures_draw_one_curve_for_no_sorting(name, diagnosed):
    found = diagnosed(name)
    curve, folded = no_sorting(br.plot_density(found)), br.plot_folded(found)
    width = number(rf"of ({NUMBER})", folded.get_ylabel())
    for sign, line in [(-1, folded.lines[1]), (1, folded.lines[3])]:
        distances, heights = (np.asarray(part)[1:6] for part in line.get_data())
        expected = curve(found.scan.fold.origin + sign * distances)
        assert heights / width == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("name", ["sorted", "push", "spike", "wide"])
def test_the_figure_shows_the_window_that_the_headline_names(name, diagnosed):
    found = diagnosed(name)
    ax, cutoff = br.plot_density(found), found.score.cutoff
    if within := re.search(rf"within ({NUMBER}) of", found.headline):
        low, high = cutoff + np.array([-1, 1]) * float(within[1].replace(",", ""))
    else:
        ends = re.search(
            rf"(?:from|lie at) ({NUMBER}) (?:to|and \S+ at) ({NUMBER})", found.headline
        )
        low, high = (float(end.replace(",", "")) for end in ends.groups())
    (shade,) = [patch for patch in ax.patches if patch.get_label() == "window"]
    ends = shade.get_patch_transform().transform(shade.get_path().vertices)[:, 0]
    slack = 0.51 * (found.scan.step or 0) + 1e-3 * (high - low)
    assert [ends.min(), ends.max()] == pytest.approx([low, high], abs=slack)
    assert np.ptp(ax.get_xlim()) < 25 * max(high - low, np.ptp(found.scan.excess_window))
    assert number(rf"of ({NUMBER})", ax.get_ylabel()) < 0.75 * (high - low + (found.scan.step or 0))
    assert np.ptp(br.plot_density(found, span=0.2).get_xlim()) < np.ptp(ax.get_xlim()) / 2


@pytest.mark.parametrize(
    ("name", "word"), [("sorted", "extra"), ("spike", "extra"), ("push", "moved")]
)
def test_units_have_moved_only_if_the_other_side_lacks_them(name, word, diagnosed):
    found = diagnosed(name)
    assert br.plot_density(found).get_title("left").endswith(word)
    assert ("moved" in found.to_markdown() + str(found.scan)) == (word == "moved")


def test_groups_agree_in_text_table_report_and_figures(data_path):
    table = pd.read_csv(data_path("uk_mps.csv"))
    found = br.diagnose_by("score", 0, by="party", data=table, progress=False)
    panels, written = br.plot_density(found).axes, pd.read_csv(io.StringIO(found.to_csv()))
    for row, ax in zip(written.itertuples(), panels, strict=True):
        adjusted = max(round(row.adjusted_pvalue, 3), 0.001)
        assert number(r"p [=<] ([\d.]+)", ax.get_title("left")) == adjusted
        assert row.pvalue == pytest.approx(found.groups[row.group].scan.pvalue)
        for shown in (str(found), found.to_latex(), found.to_markdown(), found.to_html()):
            figures = rf"{row.group} {row.n:,} \S+ <?{adjusted:.3f} {show_ratio(row.ratio)} "
            assert re.search(figures, words(shown))
    plt.close("all")


def test_the_quoted_sentence_names_another_cause(diagnosed):
    found = diagnosed("spike")
    assert "spike" in found.headline.partition(":")[0]
    assert "or else an innocent spike" in found.to_markdown()
    assert "another cause" in br.plot_density(found).get_title("left")
    by = np.arange(found.score.n) % 2
    assert "spike" in br.diagnose_by(found.sample.values, 0, by=by, progress=False).headline
    assert "or else" not in diagnosed("push").headline


def test_a_disagreement_gets_its_true_reason(diagnosed):
    texas = diagnosed("integer").details
    assert "rddensity rejects, unlike the scan: it assumes a continuous score" in texas
    assert "ignores heaping" in words(diagnosed("heaped").to_html()).partition("Methods")[2]


def test_a_report_with_bounds_explains_its_two_ratios(smooth):
    outcome = np.random.default_rng(0).normal(size=len(smooth))
    found = br.diagnose(smooth, 0, outcome=outcome, outcome_bandwidth=0.3, rddensity=False)
    said = f"within 0.3 of the cutoff.*the scan's ratio of {found.scan.ratio:.2f} from a curve"
    assert re.search(said, words(found.to_html()))


@pytest.mark.parametrize("ratio", 10.0 ** np.arange(-9, 10) * 1.234)
def test_no_ratio_prints_as_zero_or_with_an_exponent(ratio):
    shown = show_ratio(ratio)
    assert re.fullmatch(rf"(under |over )?{NUMBER}", shown)
    assert shown[0].isalpha() or float(shown.replace(",", "")) == pytest.approx(ratio, rel=0.05)
