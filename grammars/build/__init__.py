"""Runs a language's recipe, step by step, and reuses whatever has not changed."""

from .step import Build, Parts, Recipe, Step

__all__ = ["Build", "Parts", "Recipe", "Step"]
