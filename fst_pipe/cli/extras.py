"""The check that an optional dependency is installed."""

from importlib.util import find_spec

from fst_pipe.errors import FstPipeError

_TRAIN_EXTRA = {"numpy": "NumPy", "scipy": "SciPy", "sklearn": "scikit-learn"}


def require_train_extra(module: str) -> None:
    """Raise an error that says what to install, unless this module of `[train]` is present."""
    if not find_spec(module):
        raise FstPipeError(f"training needs {_TRAIN_EXTRA[module]}: pip install 'fst-pipe[train]'.")
