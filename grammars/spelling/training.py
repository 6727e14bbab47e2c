"""Costs fitted on misspellings, and new rules where the old ones explain them badly.

Each round aligns every pair by its cheapest trace. A rule's local cost is then −ln of how often
it fired, out of the times that the correct words gave it the chance.

A rule that never fired keeps its cost. A composition cost, which a rule file calls the extra cost,
measures how much less often the rule fires beside another rule than chance predicts.

A new rule is proposed when an error, alone or beside one letter, is seen at least four times and
far more often than the other rules predict. Whole misspellings are never stored.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from math import exp, log, sqrt

import pynini

from ..strings import text
from .instances import instances
from .labels import EDGE
from .rule import SPACE, Change, Rule
from .rule_file import LIGHT_KINDS, VARIABLES, fault_of, merged
from .settings import Settings
from .traces import MOST_EDITS, Edit, Traces

# A round to propose rules, one to narrow them, and one that only fits.
ROUNDS = 3
# A rule's old cost weighs as much as this many sightings.
_PRIOR_SIGHTINGS = 1.0
# A greater old cost counts as this one, so that its exponential cannot overflow.
_GREATEST_PRIOR = 50
# In a rule's composition cost, the record of its whole kind weighs as much as this many sightings.
_KIND_SIGHTINGS = 20.0
# A proposal needs this many sightings, and must raise the pairs' log-likelihood this much.
_LEAST_SIGHTINGS = 4
_LEAST_GAIN = 8.0
_LEAST_COST = 0.1
# In an alignment each rule pays this too, so that one slip is not explained as two cheap ones.
_PER_EDIT = 2.0
# Strings up to this length are counted once for all rules. A longer one is searched for.
_LONGEST_INDEXED = 4
# The kind of a proposed rule, unless it inherits one.
_LEARNT = "learnt"
# The cascade treats these apart, so a narrower rule must be of the same kind.
_INHERITED_KINDS = (*LIGHT_KINDS, "mark", "elision", "space", "confusion")

# A misspelling and its correction.
Pair = tuple[str, str]
# A misspelling and the edits that correct it.
Alignment = tuple[str, tuple[Edit, ...]]


def train(
    pairs: Sequence[Pair], rules: list[Rule], settings: Settings, advance: Callable[[], object]
) -> tuple[list[Rule], int]:
    """Return the fitted rules, and the number of pairs that they explain.

    `advance` reports progress. It is called ROUNDS times for each pair.
    """
    pairs = [(typed.replace(" ", SPACE), meant.replace(" ", SPACE)) for typed, meant in pairs]
    chances = _Chances((meant for _, meant in pairs), settings)
    given = {rule.change: rule for rule in rules}
    for rounds_left in reversed(range(ROUNDS)):
        aligned = list(_aligned(pairs, rules, settings, advance))
        rules = list(_fitted(rules, given, aligned, chances))
        if rounds_left:
            rules = merged([*_proposals(aligned, rules, chances), *rules])
            rules.sort(key=lambda rule: rule.change not in given)
    return rules, len(aligned)


class _Chances:
    """How often a rule could have fired: how often the correct words hold what it writes."""

    def __init__(self, words: Iterable[str], settings: Settings) -> None:
        self._settings = settings
        self._text = "".join(EDGE + word + EDGE for word in words)
        self._short = Counter(
            self._text[start : start + length]
            for length in range(1, _LONGEST_INDEXED + 1)
            for start in range(len(self._text))
        )
        self._short[""] = len(self._text) - self._text.count(EDGE) // 2

    def __call__(self, rule: Rule) -> int:
        return sum(
            self._count(before + meant + after)
            for _, left, right, spellings, _ in instances(rule, self._settings)
            for meant in spellings
            for before in left or [""]
            for after in right or [""]
        )

    def _count(self, string: str) -> int:
        if string == EDGE:
            return self._short[EDGE] // 2  # Only one of a word's two edges is meant.
        return self._short[string] if len(string) <= _LONGEST_INDEXED else self._text.count(string)


def _aligned(
    pairs: Sequence[Pair], rules: list[Rule], settings: Settings, advance: Callable[[], object]
) -> Iterator[Alignment]:
    """Each pair that the rules explain, with the edits of its cheapest trace."""
    traces = Traces(rules, settings)
    matcher = traces.matcher()
    rewriter = traces.rewriter(MOST_EDITS, lambda rule: rule.local + _PER_EDIT)
    # Inverted, the rewriter reads the correct word, which leaves few traces to compare.
    traces_of = rewriter.invert().arcsort("ilabel")
    for typed, meant in pairs:
        possible = (traces.matcher_input(typed) @ matcher).project("output").rmepsilon()
        shared = possible @ (text(meant) @ traces_of).project("output").arcsort()
        if shared.num_states():
            yield typed, traces.edits(typed, pynini.shortestpath(shared).string("utf8"), meant)
        advance()


def _fitted(
    rules: list[Rule],
    given: dict[Change, Rule],
    aligned: list[Alignment],
    chances: _Chances,
) -> Iterator[Rule]:
    """The rules with costs estimated from the alignments. Proposals that seldom fire are dropped.

    `given` has the rules as they were before training. Their costs serve as priors.
    """
    fired = Counter(edit.rule for _, edits in aligned for edit in edits)
    combined = Counter(edit.rule for _, edits in aligned if len(edits) > 1 for edit in edits)
    # If slips were independent, a rule would fire beside another this often for each time alone.
    expected_odds = sqrt((combined.total() + 1) / (len(aligned) + 1))
    kind_fired, kind_combined = (
        Counter(rule.kind for rule in counts.elements()) for counts in (fired, combined)
    )
    for rule in rules:
        prior = given.get(rule.change)
        if not prior and fired[rule] < _LEAST_SIGHTINGS:
            continue
        if prior and not fired[rule]:
            # Other data may need it: nothing here says that it is wrong.
            yield prior
            continue
        # Add-one smoothing, towards one firing in three.
        kind_share = (kind_combined[rule.kind] + 1) / (kind_fired[rule.kind] + 3)
        share = (combined[rule] + _KIND_SIGHTINGS * kind_share) / (fired[rule] + _KIND_SIGHTINGS)
        composition = max(0.0, log(expected_odds * (1 - share) / share))
        prior_chances = _PRIOR_SIGHTINGS * exp(min(prior.local, _GREATEST_PRIOR)) if prior else 0.0
        sightings = fired[rule] + _PRIOR_SIGHTINGS * bool(prior)
        local = max(_LEAST_COST, log((chances(rule) + prior_chances + 1) / sightings))
        note = prior.note if prior else f"proposed, seen {fired[rule]} times"
        yield rule._replace(local=round(local, 1), composition=round(composition, 1), note=note)


def _proposals(aligned: list[Alignment], rules: list[Rule], chances: _Chances) -> Iterator[Rule]:
    """Narrower rules that fire significantly more often than the present costs predict.

    The best go first, and each edit counts as evidence for one proposal only.
    """
    present = {rule.change: rule for rule in rules}
    # What the present rules charge for each sighting of a proposal, by pair and offset.
    evidence: dict[Rule, dict[tuple[int, int], float]] = defaultdict(dict)
    for number, (typed, edits) in enumerate(aligned):
        for proposal, sources in _narrower(typed, edits):
            paid = sum(present.get(edit.rule.change, edit.rule).local for edit in sources)
            evidence[proposal][number, sources[0].at] = paid

    def gain(proposal: Rule) -> float:
        """The Poisson log-likelihood ratio of the unclaimed sightings, against those predicted."""
        paid = [cost for sighting, cost in evidence[proposal].items() if sighting not in claimed]
        if (seen := len(paid)) < _LEAST_SIGHTINGS:
            return 0.0
        predicted = max(chances(proposal), seen) * exp(-sum(paid) / seen)
        return seen * log(seen / predicted) - seen + predicted if seen > predicted else 0.0

    claimed: set[tuple[int, int]] = set()
    new = sorted(rule for rule in evidence if rule.change not in present and not fault_of(rule))
    for proposal in sorted(new, key=gain, reverse=True):
        if gain(proposal) >= _LEAST_GAIN:
            claimed.update(evidence[proposal])
            local = log((chances(proposal) + 1) / len(evidence[proposal]))
            yield proposal._replace(local=max(_LEAST_COST, local))


def _narrower(word: str, edits: Sequence[Edit]) -> Iterator[tuple[Rule, list[Edit]]]:
    """Rules more specific than those that fired, each with the edits that it would replace."""
    touching = [(a, b) for a, b in pairwise(edits) if a.at + len(a.typed) == b.at]
    for a, b in touching:
        yield Rule(a.typed + b.typed, a.meant + b.meant, "", "", 0, 0, _LEARNT), [a, b]
    for edit in edits:
        at, typed, meant, rule = edit
        kind = rule.kind if rule.kind in _INHERITED_KINDS else _LEARNT
        exact = Rule(typed, meant, "", "", 0, 0, kind)
        if set(rule.typed + rule.meant) & set(VARIABLES):
            yield exact, [edit]
        else:
            exact = exact._replace(left=rule.left, right=rule.right)
        # A letter that is itself a slip makes no context.
        if not any(edit in pair for pair in touching):
            if not exact.left:
                yield exact._replace(left=word[at - 1] if at else "^"), [edit]
            if not exact.right:
                yield exact._replace(right=word[at + len(typed) :][:1] or "$"), [edit]
