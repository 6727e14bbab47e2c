"""Checks that every machine of a Dask cluster has this version of fst-pipe."""

from pkgutil import resolve_name
from typing import Any

from fst_pipe import __version__
from fst_pipe.errors import FstPipeError

# Names for `pkgutil.resolve_name`, which a machine can run even without fst-pipe. The first goes
# through this module, so it also shows that the machine has the code of the tasks.
_VERSION = f"{__name__}:__version__"
_ANY_VERSION = "fst_pipe:__version__"


def check_installations(client: Any) -> None:
    """Raise for the first machine that lacks fst-pipe, or has another version."""

    def on_scheduler(name: str) -> object:
        try:
            return client.run_on_scheduler(resolve_name, name)
        except (ImportError, AttributeError) as error:
            return error

    if (found := on_scheduler(_VERSION)) != __version__:
        raise _refusal("the scheduler", found, on_scheduler(_ANY_VERSION))
    for worker, found in sorted(client.run(resolve_name, _VERSION, on_error="return").items()):
        has_just_left = isinstance(found, OSError)
        if found != __version__ and not has_just_left:
            versions = client.run(resolve_name, _ANY_VERSION, workers=[worker], on_error="return")
            raise _refusal(f"the worker {worker}", found, versions.get(worker))


def _refusal(machine: str, found: object, version: object) -> FstPipeError:
    if not isinstance(version, str):
        cause = f"lacks fst-pipe ({found})"
    elif version != __version__:
        cause = f"has version {version} of fst-pipe"
    else:
        cause = f"has another build of fst-pipe, or a broken one ({found})"
    return FstPipeError(f"{machine} {cause}. Install fst-pipe {__version__} on every machine.")
