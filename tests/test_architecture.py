"""Imports follow the layers of docs/architecture.md."""

import ast
import re

from manual_support import read
from support import ROOT

# A lattice draws itself for Jupyter, and gives its JSON; the imports are inside those methods.
UPWARD = {("lattice", "formats")}


def documented_order():
    layers = read("docs/architecture.md").split("## Layers")[1].split("\n## ")[0]
    cells = re.findall(r"^(`.*?) \|", layers, re.MULTILINE)
    return [name for cell in cells for name in re.findall(r"`(\w+)", cell)]


def imports():
    for path in (ROOT / "fst_pipe").rglob("*.py"):
        importer = path.relative_to(ROOT).parts[1].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("fst_pipe"):
                named = node.module.split(".")[1:2] or [alias.name for alias in node.names]
                yield from ((importer, name) for name in named if not name.startswith("__"))


def test_a_layer_imports_only_those_before_it():
    order = [*documented_order(), "__init__"]
    backwards = {(a, b) for a, b in imports() if order.index(b) > order.index(a)}
    assert backwards == UPWARD
