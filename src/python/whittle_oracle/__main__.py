"""The `whittle` command, which runs the jar in a Java process."""

import os
import shutil
import subprocess
import sys
from typing import NoReturn

from ._jar import jar, java_options

# The command line's status for an internal error. Java's own is 1, which means a disagreement.
CANNOT_RUN = 3


def _fail(cause: str) -> NoReturn:
    print(f"whittle: {cause}", file=sys.stderr)
    sys.exit(CANNOT_RUN)


def main() -> None:
    """Runs one command, and exits with its status."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        _fail("needs Java, version 17 or later, on the PATH or in JAVA_HOME")
    try:
        words = [
            f"-Dwhittle.terminal={os.isatty(2)}",
            f"-Dwhittle.screen={os.isatty(1)}",
            *java_options(),
            "-jar",
            str(jar()),
        ]
    except RuntimeError as missing:
        _fail(str(missing))
    trial = subprocess.run(
        [java, "--dry-run", *words],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )
    if trial.returncode != 0:
        _fail("Java did not start: " + " ".join(trial.stdout.splitlines()[:2]))
    command = [java, *words, *sys.argv[1:]]
    if os.name == "posix":
        os.execv(java, command)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
