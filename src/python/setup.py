"""Builds the jar with Maven, and puts it inside the wheel or the source archive."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
JAR = Path("whittle_oracle", "whittle.jar")


def place_jar(folder: str) -> None:
    """Copies the jar into a tree. A source archive has one; a checkout builds it."""
    jar = HERE / JAR
    if not jar.is_file():
        checkout = HERE.parent.parent
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("whittle-oracle: building from source needs Maven and a JDK 17+")
        subprocess.run(
            [maven, "--batch-mode", "--quiet", "-Pquick", "package"], cwd=checkout, check=True
        )
        jar = checkout / "target" / JAR.name
    (folder / JAR).parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(jar, folder / JAR)


class BuildWithJar(build_py):  # type: ignore[misc]  # The base class has no types.
    def run(self) -> None:
        super().run()
        place_jar(self.build_lib)


class ArchiveWithJar(sdist):  # type: ignore[misc]  # The base class has no types.
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        place_jar(base_dir)


setup(cmdclass={"build_py": BuildWithJar, "sdist": ArchiveWithJar})
