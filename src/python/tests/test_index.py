import csv
import multiprocessing
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from whittle_oracle import WhittleWarning, index

ROOT = Path(__file__).resolve().parents[3]
SONG = dict(type="A", rho0=0.2, rho1=0.8, p=0.25)

# The accuracy that the manual gives for an index of type A or B, and half a printed digit.
ACCURACY = 1.1e-14


def test_one_call_gives_every_published_index():
    with open(ROOT / "test-data/vectors.csv") as file:
        cases = [case for case in csv.DictReader(file) if case["quantity"] == "index"]
    keys = ("type", "rho0", "rho1", "p01", "p10", "belief", "beta")
    found = index(**{key: [case[key] for case in cases] for key in keys})
    assert len(cases) > 1000
    assert found == pytest.approx([float(case["expected"]) for case in cases], abs=ACCURACY)


def test_arguments_broadcast():
    # A base arm of type B has the index rho1 + (1 - beta) (rho0 - rho1) belief.
    belief, beta = np.linspace(0, 1, 5), np.array([[0.5], [0.9], [1]])
    found = index(type="B", rho0=0.2, rho1=0.8, p=0.25, belief=belief, beta=beta)
    assert found.shape == (3, 5)
    assert found == pytest.approx(0.8 - 0.6 * (1 - beta) * belief, abs=ACCURACY)
    assert index(**SONG, belief=np.empty((0, 3)), beta=0.9).shape == (0, 3)
    assert index(**SONG, belief=[0.5], beta=0.9).shape == (1,)
    assert type(index(**SONG, belief=0.5, beta=0.9)) is float


def test_every_kind_of_number_is_the_one_that_was_written():
    for belief in (0.1, np.float32(0.1), "1/10", Fraction(1, 10)):
        found = index(type="B", rho0=0, rho1=1, p=0.5, belief=belief, beta=0.5, exact=True)
        assert found == Fraction(19, 20)


def test_a_fraction_may_be_longer_than_python_reads():
    case = dict(type="A", rho0=0.2, rho1=0.8, p=0.001, belief=0.2, beta=0.999)
    found = index(**case, exact=True)
    assert found.denominator > 10**4300
    assert float(found) == pytest.approx(index(**case), abs=ACCURACY)


def test_an_arm_with_no_closed_form_warns_and_has_bounds():
    # With beta 0, the index is the reward of a play: 0.4 * 0.2 + 0.6 * 0.7.
    arm = dict(p01=0.1, p10=0.2, play01=0.3, play10=0.1, rho0=0.2, rho1=0.7)
    with pytest.warns(WhittleWarning, match="no closed form"):
        found = index(type="hidden", **arm, belief=0.4, beta=0, details=True)
    assert found["lower"] <= 0.5 <= found["upper"]
    assert found["method"] == "dp"


@pytest.mark.parametrize(
    "change, message",
    [
        (dict(belief=1.5), "^belief: .*1.5"),
        (dict(belief=[0.5, 0.6, float("nan")]), "^case 2: belief: "),
        (dict(belief=None), "^belief: missing"),
        (dict(beleif=0.5), "no column 'beleif'.* belief"),
        (dict(type="C"), "^type: "),
        (dict(average=True), "not both"),
        (dict(method="fast"), "closed, dp, vi"),
        (dict(method="dp", exact=True), "needs the closed form"),
        (dict(belief=[0.1, 0.2], beta=[0.1, 0.2, 0.3]), "broadcast"),
    ],
)
def test_bad_input_is_a_value_error(change, message):
    with pytest.raises(ValueError, match=message):
        index(**{**SONG, "belief": 0.5, "beta": 0.9, **change})


def song_index(belief):
    return index(**SONG, belief=belief, beta=0.9)


def test_threads_share_java():
    beliefs = np.linspace(0, 1, 50)
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(song_index, beliefs)) == list(song_index(beliefs))


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_forked_process_fails_and_does_not_hang():
    song_index(0.5)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        with pytest.raises(RuntimeError, match="spawn"):
            pool.apply_async(song_index, [0.5]).get(timeout=60)


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_forked_process_can_still_be_stopped():
    song_index(0.5)
    worker = multiprocessing.get_context("fork").Process(target=time.sleep, args=[30])
    worker.start()
    worker.terminate()
    worker.join()
    assert worker.exitcode == -signal.SIGTERM
