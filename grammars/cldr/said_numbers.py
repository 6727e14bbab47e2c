"""The table [numbers] of speech.toml: which name of a number is said, in each gender."""

from collections.abc import Callable, Mapping
from typing import Any

from ..entities.number_words import NumberWords
from ..speech.names import Names, changed
from .changes import changes_between
from .genders import GENDERS
from .spellouts import Spellouts

_BELOW_SCALE = range(1000)
# A multiplier that takes the commonest plural, and numbers of one part and of several.
_MANY, _SHORT, _LONG = 5, 21, 234


class SaidNumbers:
    """`forms` and `ordinals` give CLDR's set of rules for each form."""

    def __init__(
        self, spellouts: Spellouts, words: NumberWords, in_dates: Mapping[str, str]
    ) -> None:
        """`in_dates` has further forms of ordinals."""
        self._name = spellouts.name
        self._words = words
        self._first = Names(words, {"forms": {"first": []}, "ordinals": {"first": {}}})
        self.forms = {"alone": spellouts.cardinal[0], **_by_gender(spellouts.cardinal)}
        self.ordinals = {
            f"{name}_th": rules for name, rules in _by_gender(spellouts.ordinal).items()
        }
        if spellouts.ordinal and not self.ordinals:
            self.ordinals = {"th": spellouts.ordinal[0]}
        self.ordinals_in_dates = dict(in_dates)
        self.usual = next(
            (name for name in ("masculine", "common", "reale") if name in self.forms), "alone"
        )
        self._said = {form: self._below_scale(rules) for form, rules in self.forms.items()}

    def table(self) -> dict[str, Any]:
        scales = [
            scale for each in self._words.scales if (scale := self._scale(each.power, each.times))
        ]
        first = {n: self._first.cardinal(n, "first") for n in _BELOW_SCALE}
        common = changes_between(first, self._said["alone"])
        first = {n: changed(name, common) for n, name in first.items()}
        ranks = {
            n: changed(self._first.ordinal(n, "first") or "", common) for n in _BELOW_SCALE[1:]
        }
        return {
            "changes": common,
            "scales": scales,
            "forms": {form: changes_between(first, said) for form, said in self._said.items()},
            "ordinals": {
                form: {"changes": changes_between(ranks, self._below_scale(rules))}
                for form, rules in (self.ordinals | self.ordinals_in_dates).items()
            },
        }

    def _below_scale(self, rules: str) -> dict[int, str]:
        return {n: self._name(n, rules) for n in _BELOW_SCALE}

    def _scale(self, power: int, words: list[str]) -> dict[str, Any] | None:
        """The scale word, with the form that its multipliers have. That may be a new one."""
        rules, unit = self.forms[self.usual], 10**power
        multipliers, phrases = {}, {}
        for count in range(2, 1000):
            name = self._name(count * unit, rules)
            word = max(filter(name.endswith, words), key=len, default="")
            if not word or not (multiplier := name.removesuffix(word).rstrip(" -")):
                return None
            multipliers[count], phrases[count] = multiplier, "{}" + name.removeprefix(multiplier)
        form = next(
            (f for f, said in self._said.items() if multipliers.items() <= said.items()), ""
        )
        if not form:
            self._said[form := f"times_{power}"] = self._said["alone"] | multipliers
        agrees = [
            f
            for f, own in self.forms.items()
            if self._name(2 * unit, own).startswith(self._said[f][2] + " ")
            and self._said[f][2] != multipliers[2]
        ]

        def joint(rest: int) -> str:
            whole, head, last = (self._name(n, rules) for n in (2 * unit + rest, 2 * unit, rest))
            is_plain = whole.startswith(head) and whole.endswith(last)
            return whole[len(head) : -len(last)] if is_plain else " "

        table = {
            "power": power,
            "one": [self._name(unit, rules)],
            "many": phrases[_MANY],
            "by_ending": _by_ending(lambda ending: phrases[100 + ending], phrases[_MANY]),
            "form": form,
            "agrees": agrees,
            "then": joint(_LONG),
        } | ({"then_short": joint(_SHORT)} if joint(_SHORT) != joint(_LONG) else {})
        return {key: value for key, value in table.items() if value not in ([], {})}


def _by_gender(sets: list[str]) -> dict[str, str]:
    """The sets of rules that name a gender and no case."""
    return {gender: name for name in sets if (gender := name.split("-", 2)[-1]) in GENDERS}


def _by_ending(phrase: Callable[[int], str], usual: str) -> Mapping[str, str]:
    """The phrases that a last digit calls for, and those of the last two digits that differ."""
    last = {str(n): phrase(20 + n) for n in range(10) if phrase(20 + n) != usual}
    pairs = {f"{n:02}": phrase(n) for n in range(100) if phrase(n) != last.get(str(n % 10), usual)}
    return last | pairs
