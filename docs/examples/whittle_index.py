"""Reads cases as CSV on standard input and prints one Whittle index a line.

    ./whittle check --exec 'python3 docs/examples/whittle_index.py'
"""
import csv
import math
import sys


def index(kind, rho0, rho1, p01, p10, x, beta):
    if rho0 > rho1:  # the other type, with the two states renamed
        return index("B" if kind == "A" else "A", rho1, rho0, p10, p01, 1 - x, beta)
    d, rate = rho0 - rho1, p01 + p10
    fixed = p10 / rate if rate else 1
    fall = rate * max(x - fixed, 0)  # x - g(x), above the fixed point
    if kind == "B":
        return rho1 + d * ((1 - beta) * x + beta * fall)
    if fall == 0:
        return rho1 + d * x
    memory = max(1 - rate, 0)
    k = 1 + (math.floor(math.log((x - fixed) / (1 - fixed)) / math.log(memory)) if memory else 0)
    s = k + 1 if beta == 1 else (1 - beta ** (k + 1)) / (1 - beta)
    reached = fixed + (1 - fixed) * memory**k  # g^K(1)
    return rho1 + d * (s * ((1 - beta) * x + beta * fall) + beta ** (k + 1) * reached)


for row in csv.DictReader(sys.stdin):
    if "p" in row:  # with --model base
        row["p01"], row["p10"] = (row["p"], 0) if row["type"] == "A" else (0, row["p"])
    numbers = (float(row[key]) for key in ("rho0", "rho1", "p01", "p10", "belief", "beta"))
    print(index(row["type"], *numbers))
