"""The indices of finite arms."""

import json
import os
import tempfile
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from . import _java

# The axes that each input has for one arm. One more, in front, makes a batch.
AXES = {"P0": 2, "P1": 2, "R0": 1, "R1": 1, "beta": 0}


@dataclass(frozen=True, eq=False)
class SolveResult:
    """What `solve` found. For a batch, each field has a first axis for the arm."""

    indices: NDArray[Any]
    """The index of each state; NaN unless the arm was found to be indexable."""
    lower: NDArray[np.float64]
    """A bound that includes rounding. For an undecided arm it holds if the arm is indexable."""
    upper: NDArray[np.float64]
    """The same from above."""
    verdict: Any
    """One of "indexable", "indexable-up-to-ties", "not-indexable" and "undecided"."""
    evidence: Any
    """Either "exact" or "certified"; empty for an undecided arm."""
    crossings: Any
    """For an arm that is not indexable, the subsidies at which each state changes its action."""
    witness: Any
    """For such an arm, a dict of a `state` that rests at `restAt` yet plays at `playAt`."""


def solve(
    P0: Any,
    P1: Any,
    R0: Any,
    R1: Any,
    beta: Any = None,
    *,
    average: bool = False,
    exact: bool = False,
) -> SolveResult:
    """Decides whether a finite arm is indexable, and bounds the Whittle index of every state.

    `P0` and `P1` hold the chances of the next state, by row, under a rest and under a play.
    `R0` and `R1` hold the rewards by state, or one for all states. With `P0` and `R0` None the
    arm is rested, and these are Gittins indices. A matrix may be SciPy sparse.

    Any input may have one more axis in front, for a batch of arms; the others then serve them all.
    Entries may be Fractions or text such as "1/3", and `exact` gives the indices as Fractions.
    An undecided arm gives a WhittleWarning, and bad input a ValueError.

    >>> rest, play = [[1, 0], [0.5, 0.5]], [[0, 1], [0, 1]]
    >>> found = solve(rest, play, [0, 1], [0, 1], beta=0.5)
    >>> found.verdict, found.indices.round(4)
    ('indexable', array([0.6667, 0.25  ]))
    """
    given = dict(zip(AXES, (P0, P1, R0, R1, _java.discount(beta, average))))
    if given["beta"] is None:
        raise ValueError("beta: missing; give beta or average=True")
    arrays = {key: _array(key, value) for key, value in given.items() if value is not None}
    if "P1" not in arrays or arrays["P1"].ndim not in (2, 3):
        raise ValueError("P1: must be a matrix, or a batch of them")
    states = arrays["P1"].shape[-2]
    arms = _batch_size(arrays, states)
    arrays = {key: _broadcast(key, array, arms, states) for key, array in arrays.items()}
    handle, file = tempfile.mkstemp(prefix="whittle")
    try:
        with open(handle, "wb") as stream:
            _write(arrays, stream)
        found = _java.parsed(_java.commands().solve(file, arms is not None, bool(exact)), file)
    finally:
        os.remove(file)
    if arms is None:
        return SolveResult(*_fields(found, states, exact))
    *stacked, crossings, witnesses = zip(*(_fields(arm, states, exact) for arm in found))
    indices, lower, upper, verdicts, evidence = (np.array(field) for field in stacked)
    return SolveResult(indices, lower, upper, verdicts, evidence, list(crossings), list(witnesses))


def _array(key: str, value: Any) -> NDArray[Any]:
    """A SciPy sparse matrix becomes one column of sparse rows, each a dict by next state."""
    if hasattr(value, "tocsr"):
        matrix = value.tocsr(copy=True)
        matrix.sum_duplicates()
        rows = np.empty((matrix.shape[0], 1), dtype=object)
        for state, (start, end) in enumerate(zip(matrix.indptr, matrix.indptr[1:])):
            rows[state, 0] = dict(zip(map(str, matrix.indices[start:end]), matrix.data[start:end]))
        return rows
    try:
        return np.asarray(value)
    except ValueError:
        raise ValueError(f"{key}: its rows differ in length") from None


def _is_batch(key: str, array: NDArray[Any], states: int) -> bool:
    """A column of rewards is those of one arm, and no batch of single rewards."""
    is_column = AXES[key] == 1 and array.shape == (states, 1)
    return array.ndim > AXES[key] and not is_column


def _batch_size(arrays: dict[str, NDArray[Any]], states: int) -> Optional[int]:
    sizes = {key: len(array) for key, array in arrays.items() if _is_batch(key, array, states)}
    if len(set(sizes.values()) - {1}) > 1 or 0 in sizes.values():
        counts = ", ".join(f"{key} has {size}" for key, size in sizes.items())
        raise ValueError(f"a batch needs one number of arms, above 0, but {counts}")
    return max(sizes.values(), default=None)


def _broadcast(key: str, array: NDArray[Any], arms: Optional[int], states: int) -> NDArray[Any]:
    if array.ndim > AXES[key] + 1:
        raise ValueError(f"{key}: has {array.ndim} axes, and even a batch has {AXES[key] + 1}")
    if _is_batch(key, array, states):
        return np.broadcast_to(array, (arms or 1, *array.shape[1:]))
    if AXES[key] == 1:
        array = np.broadcast_to(array, states) if array.ndim == 0 else array.ravel()
    return array if arms is None else np.broadcast_to(array, (arms, *array.shape))


def _write(arrays: dict[str, NDArray[Any]], stream: Any) -> None:
    """Writes a file that `whittle solve` reads: NumPy's own if that can hold the entries."""
    if all(array.dtype.kind in "iu" or array.dtype.char in "fd" for array in arrays.values()):
        np.savez(stream, **arrays)
    else:
        stream.write(json.dumps({key: _plain(array) for key, array in arrays.items()}).encode())


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        if value.shape == (1,) and isinstance(value[0], dict):
            return {state: str(chance) for state, chance in value[0].items()}
        return [_plain(part) for part in value] if value.ndim else _plain(value[()])
    return int(value) if isinstance(value, (bool, np.bool_)) else str(value)


def _fields(arm: dict[str, Any], states: int, exact: bool) -> tuple[Any, ...]:
    """Returns the fields of a SolveResult for one arm."""

    def by_state(key: str, read: Any = _java.number, kind: type = float) -> NDArray[Any]:
        return np.array([read(value) for value in arm.get(key) or [None] * states], dtype=kind)

    read = _java.fraction if exact else _java.number
    crossings = arm.get("crossingsExact" if exact else "crossings")
    return (
        by_state("exact", read, object) if exact else by_state("indices"),
        by_state("lower"),
        by_state("upper"),
        arm["verdict"],
        arm["evidence"] or "",
        crossings and [[read(at) for at in state] for state in crossings],
        arm["witness"],
    )
