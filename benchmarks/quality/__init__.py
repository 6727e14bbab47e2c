"""Accuracy beside the peers, on the same files: the tables of docs/quality.md.

`make quality` starts it. Each suite is a function that takes a `Study` and yields Markdown.
"""
