"""The paper's published figures."""

import json

import pytest

import benford_rdd as br


def printed(values):
    return [round(float(value), 4) for value in values]


@pytest.mark.parametrize("name", ["meyersson", "sisben"])
def test_every_figure_of_the_paper(name, data_path, real):
    want = json.loads(data_path("../paper/expected.json").read_text())[name]
    score = real(want["file"], want["column"]) / want["divide_by"]
    result = br.benford_test(score, want["cutoff"])
    band, plus, minus = result.bandwidth, result.plus, result.minus

    got = {
        "iterate": band.iterate,
        "lower": band.lower,
        "upper": band.upper,
        "distance": result.distance,
        "mad_plus": plus.mad,
        "mad_minus": minus.mad,
        "scaled_plus": plus.scaled_mad,
        "scaled_minus": minus.scaled_mad,
    }
    assert printed(got.values()) == [want[key] for key in got]
    assert [plus.ecp, minus.ecp] == pytest.approx([want["ecp_plus"], want["ecp_minus"]], abs=2e-4)
    assert printed(band.table.mad_plus) == want["ladder_mad_plus"]
    if name == "meyersson":
        # The paper's first three left rungs are those of the data without its two lowest scores.
        assert printed(band.table.mad_minus) == [
            0.0003,
            0.0003,
            0.0011,
            *want["ladder_mad_minus"][3:],
        ]
        band = br.benford_test(score.sort_values()[2:], 0).bandwidth
    assert printed(band.table.mad_minus) == want["ladder_mad_minus"]


def test_storage_noise_is_taken_as_given(real):
    score = real("CIT_2024_CUP_fuzzy.csv", "X1")
    assert round(br.benford_test(score.round(2), 0).minus.mad, 4) == 0.0206
    assert br.scan_test(score, 0).step == 0.01


def test_loaders_read_the_named_folder(data_path):
    data_path("CIT_2020_CUP_polecon.csv")
    assert round(br.benford_test(br.load_meyersson(), 0).distance, 4) == 0.2695
    assert round(br.benford_test(br.load_sisben(), 0).distance, 4) == 0.2254


def test_stata_file_gives_the_papers_figures(data_path):
    result = br.benford_test(br.read_scores(data_path("CIT_2020_CUP_polecon.dta"), "x"), 0)
    assert printed([result.distance, result.plus.mad, result.minus.mad]) == [0.2695, 0.0502, 0.0254]
