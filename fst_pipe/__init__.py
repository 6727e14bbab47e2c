"""Turn raw, noisy text into one weighted word lattice per sentence.

A word lattice is a graph of all the ways to read a sentence as words, each with a cost. Load a
`Pipeline` and call it on a text to get one `Lattice` for each sentence.
"""

from importlib import import_module

__all__ = [
    "Arc",
    "Correction",
    "FstPipeError",
    "Lattice",
    "Pipeline",
    "RunnerUp",
    "arrow_schema",
    "confusion_network",
    "posteriors",
    "read_lattices",
    "write_lattices",
]
__version__ = "0.1.0"

# Nothing is imported until it is used, not even `typing`: the command must catch Ctrl-C first.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from fst_pipe.engine.pipeline import Pipeline
    from fst_pipe.errors import FstPipeError
    from fst_pipe.formats import read_lattices, write_lattices
    from fst_pipe.formats.parquet import arrow_schema
    from fst_pipe.lattice import Arc, Lattice
    from fst_pipe.lattice.confusion import confusion_network
    from fst_pipe.lattice.corrections import Correction, RunnerUp
    from fst_pipe.lattice.posteriors import posteriors
else:
    _MODULES = {
        "Arc": "lattice",
        "Correction": "lattice.corrections",
        "FstPipeError": "errors",
        "Lattice": "lattice",
        "Pipeline": "engine.pipeline",
        "RunnerUp": "lattice.corrections",
        "arrow_schema": "formats.parquet",
        "confusion_network": "lattice.confusion",
        "posteriors": "lattice.posteriors",
        "read_lattices": "formats",
        "write_lattices": "formats",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted([*globals(), *__all__])
