"""Each of the scan's rules can be switched off, and names a design that needs it."""

import contextlib
from pathlib import Path

import pandas as pd
import pytest
from catalogue import cases
from faults import faults
from harness import stream
from rules import trial_of
from switches import RULES, Switch, switched_off

import benford_rdd as br

TABLE = pd.read_csv(Path(__file__).parents[2] / "benchmarks/results/rules.csv", index_col="rule")
MOST_SAMPLES = 400


def scan(drawn):
    with contextlib.suppress(br.NotApplicableError):
        return br.scan_test(**drawn.arguments)


def test_the_table_has_every_rule_and_each_is_needed():
    assert list(TABLE.index) == list(RULES)
    assert (TABLE.without > TABLE["with"]).all()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("rule", RULES)
def test_without_a_rule_its_design_shows_the_recorded_fault(rule, data_path):
    name, fault = TABLE.case[rule], TABLE.fault[rule]
    if name.startswith(("real", "placebo")):
        data_path("lindo_gpa.csv")
    case, rng = cases()[name], stream(0, name)
    for _ in range(MOST_SAMPLES):
        drawn = case.draw(rng)
        usual = scan(drawn)
        with switched_off(rule):
            without = scan(drawn)
        if faults(case, drawn, without).get(fault) and not faults(case, drawn, usual).get(fault):
            break
    else:
        pytest.fail(f"no sample has the fault: {fault}")
    assert trial_of(drawn.arguments).without((rule,)) == without  # Its short cuts lose nothing.
    assert scan(drawn) == usual  # The rule is back.


def test_a_switch_whose_rule_has_gone_fails(monkeypatch):
    monkeypatch.setitem(RULES, "gone", Switch("sorting.cells.cut_cells", "NO_SUCH_CONSTANT", "0"))
    with pytest.raises(ValueError, match="0 times"), switched_off("gone"):
        pass
