"""The judgement of a user's function."""

import csv
import inspect
import json
from dataclasses import dataclass
from typing import Any, Callable, Iterator, Optional

import numpy as np

from . import _java

FINITE_KEYS = ("P0", "P1", "R0", "R1", "beta")


@dataclass(frozen=True, repr=False)
class CheckResult:
    """What `check` found. It is true if the function passed, and prints as the whole report."""

    passed: bool
    """Whether every answer was judged, and was right."""
    diagnoses: list[str]
    """The ids of the known mistakes that explain the wrong answers."""
    report: str
    """The text that `whittle check` prints."""
    details: dict[str, Any]
    """Its JSON, with `rows`, `wrong`, `undecided`, `worst` and `passingTolerance`."""

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.report

    def assert_passed(self) -> None:
        """Raises an AssertionError with the whole report, unless the function passed."""
        __tracebackhide__ = True  # With this, pytest shows the caller's line in place of this one.
        if not self.passed:
            raise AssertionError(self.report)


def check(
    function: Callable[..., Any], *, finite: Optional[bool] = None, **flags: Any
) -> CheckResult:
    """Calls a function on many cases, judges its indices, and names any known mistake.

    For a hidden arm, the function gets `type`, `rho0`, `rho1`, `p01`, `p10`, `belief` and `beta`,
    or the columns of the `type` that is given. The belief is the chance of state 0, and a beta of
    1 means average reward. For finite arms it gets arrays `P0`, `P1`, `R0`, `R1`, and `beta`, and
    returns an index for each state. `finite` need not be given if a parameter is called `P0`.

    If its parameters have those names, it gets just the ones that it names; if not, all in order.
    The flags are those of `whittle check --exec`, such as `type="channel"`, `discounted=True`,
    `tolerance=1e-6` or `state_rewards=True`. An exception of the function is passed on.

    >>> def myopic(belief):
    ...     return 1 - belief
    >>> result = check(myopic, type="channel", beta=0.9)
    >>> result.passed, result.diagnoses
    (False, ['myopic'])
    """
    if not callable(function):
        raise ValueError(f"function: must be callable, got {type(function).__name__}")
    if finite is None:
        finite = "P0" in _parameters(function)
    raised: list[BaseException] = []

    def program(text: Any) -> str:
        cases = _arms(str(text)) if finite else _cases(str(text))
        try:
            return "".join(_answers(function, cases, bool(finite)))
        except BaseException as error:
            # Java would wrap it, so it is kept and raised again once Java has returned.
            raised.append(error)
            return ""

    reply = _java.commands().check(list(_words({"finite": finite, **flags})), program)
    if raised:
        raise raised[0]
    found = _java.parsed(reply)
    diagnoses = [diagnosis["id"] for diagnosis in found["diagnoses"]]
    return CheckResult(reply.status() == 0, diagnoses, found.pop("report"), found)


def _words(flags: dict[str, Any]) -> Iterator[str]:
    for name, value in flags.items():
        flag = "--" + name.replace("_", "-")
        if name in ("o", "output", "format", "timeout", "help"):
            raise ValueError(f"{name}: is a flag of the whittle command alone")
        if isinstance(value, (bool, np.bool_)):
            yield from [flag] if value else []
        elif value is not None:
            yield flag + "=" + ",".join(str(part) for part in np.ravel(value))


def _cases(text: str) -> Iterator[dict[str, Any]]:
    for row in csv.DictReader(text.splitlines()):
        yield {key: cell if key == "type" else _as_float(cell) for key, cell in row.items()}


def _as_float(cell: str) -> float:
    return float(_java.fraction(cell) if "/" in cell else cell)


def _arms(text: str) -> Iterator[dict[str, Any]]:
    for line in text.splitlines():
        arm = json.loads(line)
        arrays = {key: np.array(arm[key], dtype=float) for key in FINITE_KEYS[:-1]}
        yield {**arrays, "beta": float(arm["beta"])}


def _parameters(function: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    """A function written in C may not tell its parameters."""
    try:
        return dict(inspect.signature(function).parameters)
    except ValueError:
        return {}


def _caller(function: Callable[..., Any], columns: list[str]) -> Callable[[dict[str, Any]], Any]:
    """Returns a way to call the function on a case: by name if that is possible, else in order."""
    parameters = _parameters(function).values()
    named = [p for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    takes_any = any(p.kind is p.VAR_KEYWORD for p in parameters)
    names = columns if takes_any else [p.name for p in named if p.name in columns]
    unknown = [p.name for p in named if p.default is p.empty and p.name not in columns]
    by_place = any(p.kind in (p.POSITIONAL_ONLY, p.VAR_POSITIONAL) for p in parameters)
    if names and not unknown and not by_place:
        return lambda case: function(**{name: case[name] for name in names})
    misplaced = [
        p.name for k, p in enumerate(parameters) if p.name in columns[:k] + columns[k + 1 :]
    ]
    if unknown and (misplaced or not _accepts(function, len(columns))):
        raise ValueError(
            f"function: the cases have no {', '.join(unknown)}; they have {', '.join(columns)}"
            + ('. With model="base" they have p' if "p" in unknown else "")
        )
    return lambda case: function(*case.values())


def _accepts(function: Callable[..., Any], count: int) -> bool:
    try:
        inspect.signature(function).bind(*range(count))
        return True
    except TypeError:
        return False


def _answers(
    function: Callable[..., Any], cases: Iterator[dict[str, Any]], finite: bool
) -> Iterator[str]:
    """Yields a line for each case, as a program would print it."""
    call = None
    for case in cases:
        call = call or _caller(function, list(case))
        try:
            answer = call(case)
        except Exception as error:
            if hasattr(error, "add_note"):
                error.add_note(f"whittle_oracle.check had called the function on {case}")
            raise
        yield " ".join(map(repr, _numbers(answer, finite))) + "\n"


def _numbers(answer: Any, finite: bool) -> list[float]:
    """None stands for no index, as NaN does."""
    try:
        numbers: list[float] = np.asarray(answer, dtype=float).ravel().tolist()
    except (TypeError, ValueError):
        numbers = []
    if not numbers or len(numbers) > 1 and not finite:
        wanted = "an index for each state" if finite else "one index"
        raise ValueError(f"function: must return {wanted}, got {answer!r:.200}")
    return numbers
