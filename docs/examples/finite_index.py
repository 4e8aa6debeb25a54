"""Whittle indices of finite arms, by bisection on policy iteration.

    ./whittle check --exec 'python3 docs/examples/finite_index.py' --finite
"""
import json
import sys

import numpy as np


def index(P, R, beta, state):
    """P is by action, state and next state, and R by action and state. Action 0 rests."""
    high = np.ptp(R) / (1 - beta)  # Set this to 1 to see the most common mistake diagnosed.
    low, states = -high, np.arange(P.shape[1])
    for _ in range(70):
        subsidy = (low + high) / 2
        rewards, policy = R + np.array([[subsidy], [0]]), np.zeros_like(states)
        for _ in range(2 * len(states)):
            values = np.linalg.solve(
                np.eye(len(states)) - beta * P[policy, states], rewards[policy, states]
            )
            q = rewards + beta * P @ values
            policy = q.argmax(axis=0)
        low, high = (subsidy, high) if q[1, state] > q[0, state] else (low, subsidy)
    return subsidy


if __name__ == "__main__":
    for arm in map(json.loads, sys.stdin):
        P, R = np.array([arm["P0"], arm["P1"]]), np.array([arm["R0"], arm["R1"]])
        print([index(P, R, arm["beta"], state) for state in range(R.shape[1])])
