"""Tests use the real bundles, which `make` compiles, and the installed command."""

import pytest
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
