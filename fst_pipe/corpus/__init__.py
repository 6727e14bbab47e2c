"""Keeps the released import path of the spaCy tokenizer."""
