"""The true Whittle index of a restless bandit arm, with the evidence.

`index` serves two-state hidden arms, `solve` finite arms, and `check` judges your own code.
The mathematics is all in the Java library, which starts on the first call and needs Java 17.

>>> index(type="A", rho0=0.2, rho1=0.8, p=0.25, belief=0.5, average=True)
0.246875
"""

from ._check import CheckResult, check
from ._index import index
from ._java import UndecidedError, WhittleWarning
from ._solve import SolveResult, solve

__all__ = [
    "CheckResult",
    "SolveResult",
    "UndecidedError",
    "WhittleWarning",
    "check",
    "index",
    "solve",
]
