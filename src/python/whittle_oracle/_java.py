"""Starts Java once, and turns its replies into values, warnings and exceptions."""

import atexit
import faulthandler
import functools
import json
import os
import threading
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, Union

import jpype

from ._jar import jar, java_options

BAD_INPUT = 2

# Debian keeps JPype's own jar apart from its Python files, where JPype does not look.
DEBIAN_JPYPE_JAR = Path("/usr/share/java/org.jpype.jar")

# With -Xrs, Java leaves SIGTERM and Ctrl-C to Python. Otherwise a forked process would inherit a
# handler with no thread behind it, and a multiprocessing pool could never stop its workers.
OWN_OPTIONS = ("-Xrs", "-Djava.awt.headless=true")

_starting = threading.Lock()


class WhittleWarning(UserWarning):
    """A note of the command line: something was assumed, or an answer is only an estimate."""


class UndecidedError(ArithmeticError):
    """A question that the arithmetic could not settle."""


@functools.cache
def _start() -> tuple[Any, int]:
    """Returns the Java class that serves this package, and the process in which it runs."""
    class_path = [str(jar())]
    if jpype.isJVMStarted():
        jpype.addClassPath(class_path[0])
    else:
        has_own_jar = any(Path(jpype.__file__).parent.parent.glob("org.jpype*.jar"))
        if not has_own_jar and jpype.__file__.startswith("/usr/lib/"):
            class_path.append(str(DEBIAN_JPYPE_JAR))
        # Java uses segmentation faults in its ordinary work. Python's handler of them, which pytest
        # turns on at its start and again at its end, would take one for a crash.
        faulthandler.disable()
        atexit.register(faulthandler.disable)
        try:
            jpype.startJVM(*OWN_OPTIONS, *java_options(), classpath=class_path)
        except jpype.JVMNotFoundException as missing:
            # JPype's error is a ValueError, which here would mean bad input.
            raise RuntimeError("needs Java 17 or later; install it, or set JAVA_HOME") from missing
    return jpype.JClass("org.whittleoracle.cli.Embedded"), os.getpid()


def commands() -> Any:
    """Returns the Java class with a method for each function of this package."""
    with _starting:
        java_class, process = _start()
    if process != os.getpid():
        # A forked process has none of Java's threads, and would wait for them for ever.
        raise RuntimeError(
            "Java does not survive a fork; use multiprocessing.get_context('spawn'), or threads"
        )
    return java_class


def parsed(reply: Any) -> Any:
    """Returns the JSON of a reply, with its notes as warnings, or raises its error."""
    messages = [line.removeprefix("whittle: ") for line in str(reply.messages()).splitlines()]
    output = str(reply.output())
    if not output:
        if reply.status() == BAD_INPUT:
            raise ValueError(messages[-1])
        if messages[-1].startswith("undecided: "):
            raise UndecidedError(messages[-1].removeprefix("undecided: "))
        raise RuntimeError(messages[-1])
    for message in messages:
        if message.startswith(("note: ", "warning: ", "undecided: ")):
            text = message.removeprefix("note: ").removeprefix("warning: ")
            warnings.warn(text, WhittleWarning, stacklevel=3)
    return json.loads(output)


def discount(beta: Any, average: bool) -> Any:
    """Returns beta, or 1 for average reward; None if neither was given."""
    if average and beta is not None:
        raise ValueError("beta: give beta or average, not both")
    return 1 if average else beta


def number(value: Any) -> float:
    """Reads a number of a reply. An infinity comes as text, and a missing number is NaN."""
    return float("nan" if value is None else value)


def fraction(text: Any) -> Union[Fraction, float]:
    """Reads an exact number of a reply. An infinity or a missing number stays a float."""
    if text is None or not text[-1].isdigit():
        return number(text)
    numerator, _, denominator = text.partition("/")
    # Going through Decimal avoids Python's limit of 4,300 digits on reading an integer.
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))
