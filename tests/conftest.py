"""Tests use the real bundles, which `make` compiles, and the installed command."""

import os

import pytest
import sanitized  # noqa: F401
from hypothesis import HealthCheck, settings

from fst_pipe import Pipeline

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def french():
    return Pipeline.load("fr")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Opening a bundle of format 1 writes there."""
    os.environ["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("cache"))
