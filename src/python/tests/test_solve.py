import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse

from whittle_oracle import WhittleWarning, solve

DATA = Path(__file__).resolve().parents[3] / "test-data"
KEYS = ("P0", "P1", "R0", "R1")
ARMS = json.loads((DATA / "finite-vectors.json").read_text())["arms"]

# The width that the solver aims at, relative to the index or 1.
WIDTH = dict(rel=1e-9, abs=1e-9)


def test_the_published_arms_get_their_indices_bounds_and_fractions():
    assert len(ARMS) > 100
    for arm in ARMS:
        parts = [arm[key] for key in KEYS]
        truth = [Fraction(text) for text in arm["exact"]]
        found = solve(*parts, beta=arm["beta"])
        assert found.verdict == "indexable"
        assert found.indices == pytest.approx(arm["indices"], **WIDTH)
        for lower, index, upper in zip(found.lower.tolist(), truth, found.upper.tolist()):
            assert lower <= index <= upper
        assert list(solve(*parts, beta=arm["beta"], exact=True).indices) == truth


@pytest.mark.parametrize("count", [1, 2, 5])
@pytest.mark.parametrize("kind", [float, object])
def test_a_batch_is_on_the_first_axis_even_if_all_axes_are_as_long(count, kind):
    arms = [arm for arm in ARMS if len(arm["R0"]) == 2][:count]
    found = solve(*(np.array([arm[key] for arm in arms], dtype=kind) for key in (*KEYS, "beta")))
    assert found.indices == pytest.approx(np.array([arm["indices"] for arm in arms]), **WIDTH)
    assert list(found.verdict) == ["indexable"] * count


def test_what_the_arms_share_is_given_once():
    # If both actions move alike, the index is what a play earns over a rest.
    moves = [[0.5, 0.5], [0.25, 0.75]]
    rewards = np.array([[1, 2], [3, 4], [5, 6]])
    assert solve(moves, moves, 1, rewards, beta=0.9).indices == pytest.approx(rewards - 1, **WIDTH)
    assert solve(moves, moves, 0, [1, 2], beta=[0.5, 1]).indices.tolist() == [[1, 2], [1, 2]]
    assert solve(moves, moves, 0, [[1], [2]], average=True).indices.tolist() == [1, 2]


@pytest.mark.parametrize("matrix", [np.array, np.float32, np.bool_, scipy.sparse.coo_matrix])
def test_a_rested_arm_has_gittins_indices(matrix):
    # From state 0 it is best to play twice: (1 + 3/2) / (1 + 1/2).
    onward = matrix([[0, 1, 0], [0, 0, 1], [0, 0, 1]])
    found = solve(None, onward, None, [1, 3, -2], beta=0.5, exact=True)
    assert list(found.indices) == [Fraction(5, 3), 3, -2]
    assert found.evidence == "exact"


def test_an_arm_that_is_not_indexable_has_crossings_and_no_indices():
    arm = json.loads((DATA / "not-indexable.json").read_text())
    found = solve(*(arm[key] for key in KEYS), beta=0.9)
    assert found.verdict == "not-indexable"
    assert np.isnan(found.indices).all()
    rests, plays, _ = found.crossings[found.witness["state"]]
    assert rests <= found.witness["restAt"] <= plays < found.witness["playAt"]


def test_rounded_rows_are_scaled_with_a_warning():
    thirds = [[0.333] * 3] * 3
    with pytest.warns(WhittleWarning, match="scaled"):
        assert solve(thirds, thirds, 0, [1, 2, 3], beta=0.9).indices.tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    "change, message",
    [
        (dict(P0=[[0.5, 0.4], [0, 1]]), "^P0 row 0: sums to 0.9"),
        (dict(P0=[["1/2", "1/3"], [0, 1]]), "^P0 row 0: sums to 0.83"),
        (dict(P1=[np.eye(2), [[1, 0], [1, 1]]]), "^arm 1: P1 row 1: sums to 2"),
        (dict(P0=[[1], [0, 1]]), "^P0: its rows differ"),
        (dict(P0=np.eye(3)), "^P0"),
        (dict(P1=[0, 1]), "^P1: must be a matrix"),
        (dict(R1=[0, float("nan")]), "^R1"),
        (dict(R1=np.ones((3, 2)), beta=[0.5, 0.9]), "R1 has 3, beta has 2"),
        (dict(beta=1.5), "^beta: "),
        (dict(beta=None), "^beta: missing"),
    ],
)
def test_bad_input_is_a_value_error(change, message):
    with pytest.raises(ValueError, match=message):
        solve(**{**dict(P0=np.eye(2), P1=np.eye(2), R0=[0, 0], R1=[0, 1], beta=0.9), **change})
