"""The inventory of entity grammars over characters."""

from ..build import Step
from .numbers import numbers

LOCAL_GRAMMARS: tuple[Step, ...] = (numbers,)
