"""Where the jar is, and how the user wants Java to run it."""

import os
from pathlib import Path


def jar() -> Path:
    """Returns the jar of an installed package, or else the one that a checkout has built."""
    package = Path(__file__).resolve().parent
    for folder in (package, package.parent.parent.parent / "target"):
        if (folder / "whittle.jar").is_file():
            return folder / "whittle.jar"
    raise RuntimeError("whittle.jar is missing; in a checkout, run mvn -Pquick package")


def java_options() -> list[str]:
    """Returns the words of JAVA_OPTS, such as -Xmx4g."""
    return os.environ.get("JAVA_OPTS", "").split()
