"""From an array of arms to a verdict:  python3 docs/examples/check_arms.py"""
import pathlib
import subprocess
import sys
import tempfile

import numpy as np

sys.dont_write_bytecode = True
from finite_index import index  # Put your own code here.

P = np.random.default_rng(1).dirichlet([1, 1], size=(100, 2, 2))  # by arm, state, action, next state
R = np.array([[0, 1], [0, 1]])  # State 1 earns 1 under both actions.
indices = [[index(arm.swapaxes(0, 1), R, 0.9, state) for state in (0, 1)] for arm in P]

whittle = pathlib.Path(__file__).resolve().parents[2] / "whittle"
flags = "--layout arm,state,action,next --rewards 0,1 --beta 0.9"
with tempfile.TemporaryDirectory() as folder:
    np.save(f"{folder}/arms.npy", P)
    np.save(f"{folder}/mine.npy", indices)
    sys.exit(subprocess.call([whittle, "check", "arms.npy", "--answers", "mine.npy", *flags.split()], cwd=folder))
