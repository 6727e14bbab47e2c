"""Fit costs or a model on your own data."""
