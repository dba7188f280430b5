"""The scan's stages: a recogniser is one function and one line, and findings steer nothing."""

from dataclasses import replace

import numpy as np

import benford_rdd as br
from benford_rdd.artefacts.findings import Recognised, make_finding
from benford_rdd.simulated.designs import no_zero
from benford_rdd.sorting import stages


class Unlucky:
    def finding(self, score):
        return make_finding("unlucky", f"{score.exposure.n_in_bands} scores are on 13.")


def recognise_thirteen(score):
    return replace(score, exposure=score.exposure.without([(13, 14)])).noting(Unlucky())


def test_a_new_recogniser_reaches_the_fit_and_every_report(marks, monkeypatch):
    before = br.scan_test(marks, 0)
    monkeypatch.setattr(stages, "RECOGNISERS", [*stages.RECOGNISERS, recognise_thirteen])
    found = br.diagnose(marks, 0, rddensity=False)
    on_thirteen = np.sum(marks == 13)
    assert found.scan.cells["count"].sum() == before.cells["count"].sum() - on_thirteen
    for text in (str(found), found.to_html(), found.to_latex(), found.to_markdown()):
        assert f"Unlucky: {on_thirteen} scores are on 13." in text


def test_no_number_depends_on_a_finding(monkeypatch):
    arguments = no_zero(np.random.default_rng(0))
    told = br.scan_test(**arguments)
    monkeypatch.setattr(Recognised, "noting", lambda score, *facts: score)
    silent = br.scan_test(**arguments)
    assert ([finding.kind for finding in told.findings], silent.findings) == (["gap"], ())
    assert (silent.pvalue, silent.ratio_interval) == (told.pvalue, told.ratio_interval)
