"""How a candidate comes from the typed word."""

from typing import Any

from fst_pipe.stages.words.speller import Candidate, Change


def alignment(word: str, candidate: Candidate) -> list[tuple[str, str]]:
    """Stretches of `word`, each with what it becomes; those that no rule touched stay the same."""
    pairs = []
    done = 0
    for change in _charged(candidate):
        meant = " " if change.rule.kind == "space" and change.start == change.end else change.meant
        pairs += [(word[done : change.start],) * 2, (word[change.start : change.end], meant)]
        done = change.end
    pairs.append((word[done:],) * 2)
    return [pair for pair in pairs if any(pair)]


def fired(candidate: Candidate) -> list[dict[str, Any]]:
    """Each rule, with the costs that it was charged."""
    return [
        {
            "at": change.start,
            "rule": change.rule.name,
            "kind": change.rule.kind,
            "local": round(change.local, 2),
            "composition": round(change.composition, 2),
        }
        for change in _charged(candidate)
    ]


def _charged(candidate: Candidate) -> list[Change]:
    """A capital that is dropped for free needs no mention."""
    return [change for change in candidate.changes if change.rule.corrects or change.local]
