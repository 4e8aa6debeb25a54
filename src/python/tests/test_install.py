"""Installs the package in each way, with no network, and runs it outside the checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation"]
SONG = dict(type="A", rho0=0.2, rho1=0.8, p=0.25, belief=0.5, beta=1)


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A repository of the sources as they are now, with nothing built."""
    copy = tmp_path_factory.mktemp("checkout")
    shutil.copy(ROOT / "pom.xml", copy)
    built = shutil.ignore_patterns("build", "dist", "*.egg-info", "__pycache__", ".mypy_cache")
    shutil.copytree(ROOT / "src/python", copy / "src/python", ignore=built)
    for part in ("src/main", "src/build"):
        shutil.copytree(ROOT / part, copy / part)
    git = ["git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Add the sources"]):
        subprocess.run([*git, *words], check=True, capture_output=True)
    return copy


def source(way, checkout, folder):
    package = checkout / "src/python"
    if way == "git":
        return f"git+{checkout.as_uri()}#subdirectory=src/python"
    if way == "wheel":
        # This makes the wheel from a source archive, which must hold the jar too.
        build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, package]
        subprocess.run(build, check=True, capture_output=True)
        return next(folder.glob("*.whl"))
    return package


@pytest.mark.parametrize("way", ["checkout", "wheel", "git"])
def test_the_installed_package_and_command_run_anywhere(way, checkout, tmp_path):
    site = tmp_path / "site"
    subprocess.run(
        [*PIP, "install", *OFFLINE, "--target", site, source(way, checkout, tmp_path)], check=True
    )

    def run(*words, **settings):
        env = {**os.environ, "PYTHONPATH": str(site), **settings}
        return subprocess.run(words, cwd=tmp_path, env=env, capture_output=True, text=True)

    assert (site / "whittle_oracle/py.typed").is_file()
    called = run(
        sys.executable, "-c", f"import whittle_oracle as w; print(w.index(**{SONG}, exact=True))"
    )
    assert (called.stdout, called.stderr) == ("79/320\n", "")

    whittle = site / "bin/whittle"
    flags = [f"--{name}={value}" for name, value in SONG.items()]
    assert "79/320" in run(whittle, "index", *flags, "--exact").stdout
    version = run(whittle, "--version").stdout.split()[1]
    assert (site / f"whittle_oracle-{version}.dist-info").is_dir()

    refused = run(whittle, "index", *flags[:-1], "--beta=2")
    raised = run(
        sys.executable, "-c", f"import whittle_oracle as w; w.index(**{dict(SONG, beta=2)})"
    )
    assert refused.returncode == 2
    assert raised.stderr.endswith(refused.stderr.replace("whittle: ", "ValueError: "))
    assert run(whittle, "verify", JAVA_OPTS="-Xnonsense").returncode == 3
    assert run(whittle, "verify", JAVA_HOME=str(tmp_path)).returncode == 3
