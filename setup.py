"""Builds the kernel, and places grammars/ and the compiled bundles inside the one package."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from pybind11.setup_helpers import ParallelCompile, Pybind11Extension
from setuptools import Command, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

KERNEL = Path("fst_pipe/kernel")
SOURCES = sorted(map(str, KERNEL.glob("*/*.cc")))
HEADERS = sorted(map(str, KERNEL.glob("*/*.h")))
# All that a wheel holds, in SPDX's names. docs/credits.md says which source has which.
LICENCES = [
    "Apache-2.0",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "CC0-1.0",
    "CC-BY-2.0",
    "CC-BY-2.5",
    "CC-BY-4.0",
    "(CC-BY-SA-2.0 OR LGPL-2.1-or-later)",
    "CC-BY-SA-3.0",
    "CC-BY-SA-4.0",
    "etalab-2.0",
    "(GPL-2.0-only OR GPL-3.0-only)",
    "GPL-3.0-only",
    "(GPL-3.0-or-later OR LGPL-3.0-or-later OR MPL-1.1)",
    "LGPL-2.1-or-later",
    "LGPLLR",
    "MIT",
    "MPL-2.0",
    "Unicode-3.0",
    "LicenseRef-SCOWL",
    "LicenseRef-Whitaker",
    "LicenseRef-WordNet",
]


def check_compiler() -> None:
    compiler = (os.environ.get("CXX") or sysconfig.get_config_var("CXX") or "c++").split()[0]
    if not (shutil.which(compiler) and Path(sysconfig.get_path("include"), "Python.h").exists()):
        sys.exit(
            "fst-pipe needs a C++17 compiler and Python's headers: apt install g++ python3-dev"
        )


class BuildKernel(build_ext):
    """Compiles the kernel in the checkout, where the bundles' build needs it, and only once."""

    def run(self) -> None:
        built = KERNEL / f"_native{sysconfig.get_config_var('EXT_SUFFIX')}"
        newest = max(Path(source).stat().st_mtime for source in SOURCES + HEADERS)
        inplace = self.inplace
        if not built.exists() or built.stat().st_mtime < newest:
            check_compiler()
            self.inplace = self.force = True
            with ParallelCompile():
                super().run()
        self.inplace = inplace
        if not inplace:
            self.mkpath(str(self.build_lib / KERNEL))
            shutil.copy(built, self.build_lib / KERNEL)


def compile_bundles(command: Command) -> None:
    # An unpacked sdist, which has this file, carries them already.
    if not Path("PKG-INFO").exists():
        command.run_command("build_ext")
        subprocess.run([sys.executable, "-m", "grammars.build"], check=True)


class BuildWithBundles(build_py):
    def run(self) -> None:
        # Files left by an earlier build would end up in the wheel.
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        if not self.editable_mode:
            compile_bundles(self)
            package = Path(self.build_lib, "fst_pipe")
            shutil.copytree("build/bundles", package / "bundles")
            # What `compile --new` lays a language's own data over.
            shutil.copytree("lexicon/shared", package / "lexicon" / "shared")
            shutil.copy("lexicon/sources.toml", package / "lexicon")


class SdistWithBundles(sdist):
    def run(self) -> None:
        compile_bundles(self)
        super().run()


setup(
    license_expression=" AND ".join(LICENCES),
    ext_modules=[
        Pybind11Extension(
            "fst_pipe.kernel._native",
            SOURCES,
            include_dirs=[str(KERNEL)],
            depends=HEADERS,
            cxx_std=17,
            extra_compile_args=["-O3"],
        )
    ],
    cmdclass={"build_ext": BuildKernel, "build_py": BuildWithBundles, "sdist": SdistWithBundles},
    packages=[
        *find_packages(include=["fst_pipe*"]),
        *(f"fst_pipe.{name}" for name in find_packages(include=["grammars*"])),
    ],
    package_dir={"fst_pipe": "fst_pipe", "fst_pipe.grammars": "grammars"},
    package_data={
        "": ["py.typed", "*.pyi", "*.html", "*.css", "*.js"],
        "fst_pipe.tools.workbench": ["project/*"],
    },
)
