"""How a candidate comes from the typed word."""

from typing import Any

from fst_pipe.stages.spelling.model import Candidate


def alignment(word: str, candidate: Candidate) -> list[tuple[str, str]]:
    """Stretches of `word`, each with what it becomes; those that no rule touched stay the same."""
    pairs = []
    done = 0
    for at, typed, meant, _ in candidate.edits:
        pairs += [(word[done:at], word[done:at]), (typed, meant)]
        done = at + len(typed)
    pairs.append((word[done:], word[done:]))
    return [pair for pair in pairs if any(pair)]


def fired(candidate: Candidate) -> list[dict[str, Any]]:
    """Each rule, with the costs that it was charged."""
    several = len(candidate.edits) > 1
    return [
        {
            "at": at,
            "rule": rule.pattern,
            "kind": rule.kind,
            "local": rule.local,
            "composition": rule.composition * several,
        }
        for at, _, _, rule in candidate.edits
    ]
