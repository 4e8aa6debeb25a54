"""The index of two-state hidden arms."""

from typing import Any, Optional

import numpy as np

from . import _java

TEXT_KEYS = ("method", "indexability")


def index(
    *,
    average: bool = False,
    exact: bool = False,
    method: Optional[str] = None,
    details: bool = False,
    **columns: Any,
) -> Any:
    """Returns the Whittle index of each case: an array, or one number if all inputs are scalars.

    The columns are those of `whittle index`, such as `type`, `rho0`, `rho1`, `p`, `p01`, `p10`,
    `belief` and `beta`, and they broadcast. The belief is the chance of state 0; `belief1` is that
    of state 1. A float stands for its shortest decimal; a Fraction or "1/3" is taken as it is.

    `exact` gives Fractions, and `method` is "closed", "dp" or "vi". With `details`, the result is
    a dict of `index`, `lower`, `upper`, `method` and `indexability`. The bounds are NaN where
    there are none. An arm with no closed form gives a WhittleWarning, and bad input a ValueError.

    >>> index(type="channel", p01=0.2, p10=0.1, belief1=[0.2, 0.5], beta=0.9).round(4)
    array([0.2   , 0.6539])
    >>> index(type="A", rho0=0.2, rho1=0.8, p=0.25, belief=0.5, average=True, exact=True)
    Fraction(79, 320)
    """
    columns["beta"] = _java.discount(columns.get("beta"), average)
    arrays = {name: np.asarray(value) for name, value in columns.items() if value is not None}
    shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    rows = []
    if 0 not in shape:
        cells = [_cells(array, shape) for array in arrays.values()]
        rows = _java.parsed(_java.commands().index(list(arrays), cells, bool(exact), method or ""))

    def shaped(values: list[Any], kind: type) -> Any:
        return np.array(values, dtype=kind).reshape(shape) if shape else values[0]

    if exact:
        result = {"index": shaped([_java.fraction(row["exact"]) for row in rows], object)}
    else:
        result = {"index": shaped([_java.number(row["index"]) for row in rows], float)}
    if not details:
        return result["index"]
    for key in ("lower", "upper"):
        result[key] = shaped([_java.number(row.get(key)) for row in rows], float)
    for key in TEXT_KEYS:
        result[key] = shaped([row.get(key, "") for row in rows], str)
    return result


def _cells(array: "np.ndarray[Any, Any]", shape: tuple[int, ...]) -> list[str]:
    """Returns the text of every case, or just one if they all share it."""
    return [
        str(value) for value in (array if array.size == 1 else np.broadcast_to(array, shape)).flat
    ]
