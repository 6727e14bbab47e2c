"""Importing this makes fst_pipe load the kernel that SANITIZED_KERNEL names, if it names one."""

import os
import sys
from importlib.util import spec_from_file_location


class _Finder:
    @staticmethod
    def find_spec(name, *_):
        if name == "fst_pipe.kernel._native" and "SANITIZED_KERNEL" in os.environ:
            return spec_from_file_location(name, os.environ["SANITIZED_KERNEL"])
        return None


sys.meta_path.insert(0, _Finder)
