"""Places grammars/ and the compiled bundles inside the one installed package."""

import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist


def compile_bundles() -> None:
    # An unpacked sdist, which has this file, carries them already.
    if not Path("PKG-INFO").exists():
        subprocess.run([sys.executable, "-m", "grammars.build"], check=True)


class BuildWithBundles(build_py):
    def run(self) -> None:
        # Files left by an earlier build would end up in the wheel.
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        if not self.editable_mode:
            compile_bundles()
            shutil.copytree("build/bundles", Path(self.build_lib, "fst_pipe", "bundles"))


class SdistWithBundles(sdist):
    def run(self) -> None:
        compile_bundles()
        super().run()


setup(
    cmdclass={"build_py": BuildWithBundles, "sdist": SdistWithBundles},
    packages=[
        *find_packages(include=["fst_pipe*"]),
        *(f"fst_pipe.{name}" for name in find_packages(include=["grammars*"])),
    ],
    package_dir={"fst_pipe": "fst_pipe", "fst_pipe.grammars": "grammars"},
    package_data={"": ["py.typed", "*.html", "*.css", "*.js"]},
)
