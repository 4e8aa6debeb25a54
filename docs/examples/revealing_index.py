"""Reads channels or collapsing bandits as CSV on standard input and prints one index a line.

    ./whittle check --exec 'python3 docs/examples/revealing_index.py' --type channel

The formula is derived in proofs-notes/revealing.md. The belief x is the chance of state 0.
"""
import csv
import math
import sys


def index(
    p01: float, p10: float, play01: float, play10: float, rest1: float, x: float, beta: float
) -> float:
    """A play earns 1 in state 1, and a rest earns rest1 there. Both actions must move the state."""
    memory, fixed = 1 - p01 - p10, p10 / (p01 + p10)
    z0, z1 = 1 - play01, play10  # the beliefs after a play in each state

    def rested(y: float, k: int) -> float:
        return fixed + (y - fixed) * memory**k

    def premium(y: float) -> float:
        moved = y * z0 + (1 - y) * z1 - rested(y, 1)
        return (1 - y) * (1 - rest1) - beta * rest1 * moved / (1 - beta * memory)

    tilt = premium(1) - premium(0)
    side = 1 if tilt > 0 else -1
    drift = side * max(side * (rested(x, 1) - x), 0)

    def lead(z: float) -> float:
        if side * (z - x) > 0:
            k = 0
        elif side * (rested(z, 1) - x) > 0:
            k = 1
        elif side * (fixed - x) > 0 and memory > 0:
            k = 1 + math.floor(math.log((x - fixed) / (z - fixed)) / math.log(memory))
        else:
            return 0
        annuity = k + 1 if beta == 1 else (1 - beta ** (k + 1)) / (1 - beta)
        return beta**k * (rested(z, k) - x) - drift * annuity

    lead0, lead1 = lead(z0), lead(z1)
    return premium(x) + beta * tilt * (x * lead0 + (1 - x) * lead1) / (1 - beta * (lead0 - lead1))


if __name__ == "__main__":
    for row in csv.DictReader(sys.stdin):
        p01, p10, x, beta = (float(row[key]) for key in ("p01", "p10", "belief", "beta"))
        if "play01" in row:
            print(index(p01, p10, float(row["play01"]), float(row["play10"]), 1, x, beta))
        else:
            print(index(p01, p10, p01, p10, 0, x, beta))
