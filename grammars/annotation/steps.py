"""The annotation steps of a recipe."""

from ..build import Step

ANNOTATION: tuple[Step, ...] = ()
