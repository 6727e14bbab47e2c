"""The spelling steps of a recipe."""

from ..build import Step

SPELLING: tuple[Step, ...] = ()
