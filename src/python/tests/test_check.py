import runpy
from pathlib import Path

import numpy as np
import pytest

from whittle_oracle import check

EXAMPLES = Path(__file__).resolve().parents[3] / "docs/examples"
revealing_index = runpy.run_path(str(EXAMPLES / "revealing_index.py"))["index"]
state_index = runpy.run_path(str(EXAMPLES / "finite_index.py"))["index"]


def channel_index(p01, p10, belief, beta):
    return revealing_index(p01, p10, p01, p10, 0, belief, beta)


def finite_indices(P0, P1, R0, R1, beta):
    return [state_index(np.array([P0, P1]), np.array([R0, R1]), beta, s) for s in range(len(R0))]


def test_right_code_passes_in_one_line():
    assert check(channel_index, type="channel").passed


def test_other_names_are_given_the_columns_in_order():
    check(lambda a, b, x, g: channel_index(a, b, x, g), type="channel").assert_passed()


def test_a_function_gets_just_the_columns_that_it_names():
    def type_b(beta, belief, rho1, rho0, unused=None):
        return rho1 + (1 - beta) * (rho0 - rho1) * belief

    assert check(type_b, type="B", model="base", ordered=True)


def test_a_mistake_is_named():
    result = check(
        lambda p01, p10, belief, beta: channel_index(p01, p10, 1 - belief, beta), type="channel"
    )
    assert not result
    assert result.diagnoses == ["belief-flipped"]
    assert repr(result).startswith("FAIL")
    with pytest.raises(AssertionError, match="belief-flipped"):
        result.assert_passed()


def test_finite_code_is_told_by_its_parameters():
    assert check(finite_indices, states=2)
    clipped = check(lambda *arm: np.clip(finite_indices(*arm), -1, 1), finite=True, states=2)
    assert clipped.diagnoses == ["clipped"]


def test_no_answer_is_no_pass():
    result = check(lambda belief: None, type="channel")
    assert not result.passed
    assert result.details["wrong"] == result.details["rows"] > 0


def test_an_exception_of_the_function_is_passed_on():
    with pytest.raises(ZeroDivisionError):
        check(lambda beta: 1 / (1 - beta))


@pytest.mark.parametrize(
    "function, flags, message",
    [
        (channel_index, dict(tpye="channel"), "did you mean --type"),
        (channel_index, dict(type="channel", beta=2), "^beta: "),
        (channel_index, dict(output="x.txt"), "command alone"),
        (lambda rho0, rho1, p: 0, {}, 'no p; .*model="base"'),
        (lambda belief, p01, p10, gamma: 0, dict(type="channel"), "no gamma"),
        (lambda belief: [1, 2], {}, "must return one index"),
        (lambda belief: "high", {}, "must return one index"),
        ("my.py", {}, "must be callable"),
    ],
)
def test_bad_input_is_a_value_error(function, flags, message):
    with pytest.raises(ValueError, match=message):
        check(function, **flags)
