"""Each invariant can fail, and is judged in the form that is in force."""

import pytest
from msgspec.structs import replace

from ffactor.engine import Form, Line, check_invariants, record
from support.graphs import NESTED, graph

TRACE = record(NESTED)
STATE = next(s for e, s in TRACE.replay() if e.line == Line.EDMONDS_GROW and len(s.blossoms) > 1)
BLOSSOM = STATE.blossoms[0]
MATCHED = min(STATE.matched)
UNMATCHED = min(set(range(len(STATE.weight))) - STATE.matched)


def broken(**changes):
    return {violation.invariant for violation in check_invariants(replace(STATE, **changes))}


def weight_above_yz(e, gap):
    return (*STATE.weight[:e], STATE.yz[e] + gap, *STATE.weight[e + 1 :])


def with_blossom(**changes):
    blossom = replace(BLOSSOM, **changes)
    return {**STATE.omega, blossom.id: blossom}


@pytest.mark.parametrize(
    ("form", "allowed_unmatched", "allowed_matched"),
    [
        (Form.EXACT, {-2, 0}, {0}),
        (Form.WEAK_EXACT, {-2, 0}, {0, 2, 4}),
        (Form.APPROXIMATE, {-2, 0, 2}, {0, 2}),
        (Form.WEAK_APPROXIMATE, {-2, 0, 2}, {0, 2, 4}),
    ],
)
def test_each_form_allows_its_own_gaps(form, allowed_unmatched, allowed_matched):
    for e, allowed in ((UNMATCHED, allowed_unmatched), (MATCHED, allowed_matched)):
        for gap in (-2, 0, 2, 4):
            state = replace(STATE, form=form, weight=weight_above_yz(e, gap))
            found = {
                v.invariant
                for v in check_invariants(state)
                if (v.subject, v.number) == ("edge", e) and v.invariant != "parity"
            }
            expected = "tightness" if gap < 0 else "dominance"
            assert found == (set() if gap in allowed else {expected})


def test_structural_faults_are_named():
    assert broken() == set()
    assert "sign" in broken(omega=with_blossom(z=-2))
    assert "degree" in broken(matched=frozenset(range(len(STATE.weight))))
    assert "maturity" in broken(matched=STATE.matched - set(BLOSSOM.cycle))
    assert "maturity" in broken(omega=with_blossom(I=BLOSSOM.I | {len(STATE.weight) - 1, 0}))
    assert "maturity" in broken(omega=with_blossom(eta=BLOSSOM.cycle[0]))
    outside = min(set(range(len(STATE.y))) - BLOSSOM.vertices)
    crossing = frozenset({min(BLOSSOM.vertices), outside})
    assert "laminarity" in broken(omega=with_blossom(id=999, vertices=crossing))


def test_parity_faults_are_named():
    assert "parity" in broken(omega=with_blossom(z=BLOSSOM.z + 1))
    assert "parity" in broken(weight=(STATE.weight[0] - 1, *STATE.weight[1:]))
    v = max(STATE.labels)
    assert "parity" in broken(y=(*STATE.y[:v], STATE.y[v] + 1, *STATE.y[v + 1 :]))


def test_the_form_follows_the_algorithm():
    forms = {}
    for data, options in ((NESTED, {"large_from": 9}), (graph("1111", "ac1 ad1 bc5 bd5 cd9"), {})):
        for event, state in record(data, c=1, **options).replay():
            forms.setdefault(event.line, set()).add(state.form)
    assert forms[Line.NEXT_BIT] == forms[Line.REWEIGHT] == forms[Line.PQ_START] == {Form.EXACT}
    assert forms[Line.EDMONDS_ADJUST] == {Form.WEAK_APPROXIMATE}
    assert forms[Line.EDMONDS_RECOVER] == forms[Line.EDMONDS_AUGMENT] == {Form.APPROXIMATE}
    assert forms[Line.PQ_ADJUST] == {Form.WEAK_EXACT}
    assert forms[Line.ADJUST_WEIGHTS] == {Form.EXACT}
