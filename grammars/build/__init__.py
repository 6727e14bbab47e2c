"""Runs a language's steps, and reuses whatever has not changed."""

from .step import Build, Parts, Step

__all__ = ["Build", "Parts", "Step"]
