"""Lattice formats: one small module each. They depend on `Lattice` alone."""

WRITERS = ("text", "jsonl")
