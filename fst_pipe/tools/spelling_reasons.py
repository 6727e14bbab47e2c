"""Explains how a spelling candidate comes from the typed word, for `spell --explain`."""

from typing import Any

from fst_pipe.engine.speller import Candidate, Change


def alignment(word: str, candidate: Candidate) -> list[tuple[str, str]]:
    """Stretches of `word`, each with what it becomes; those that no rule touched stay the same."""
    pairs = []
    done = 0
    for change in _charged(candidate):
        meant = " " if change.kind == "space" and change.start == change.end else change.meant
        pairs += [(word[done : change.start],) * 2, (word[change.start : change.end], meant)]
        done = change.end
    pairs.append((word[done:],) * 2)
    return [pair for pair in pairs if any(pair)]


def fired(candidate: Candidate) -> list[dict[str, Any]]:
    """Each rule that fired, with its place and its costs."""
    return [
        {
            "at": change.start,
            "rule": change.rule,
            "kind": change.kind,
            "local": round(change.local, 2),
            "composition": round(change.composition, 2),
        }
        for change in _charged(candidate)
    ]


def _charged(candidate: Candidate) -> list[Change]:
    """The changes worth showing: all but free variants, such as a dropped capital."""
    return [change for change in candidate.changes if change.corrects or change.local]
