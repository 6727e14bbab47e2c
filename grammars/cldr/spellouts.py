"""A language's numbers, spelt out by each of CLDR's sets of rules: one for each gender and case."""

import re
from functools import cache

from unicode_rbnf import FormatPurpose, RbnfEngine
from unicode_rbnf.engine import PluralFormatPart, RbnfError, TextRulePart

from ..data import distinct
from .locales import Cldr, spelt

# The rules of these languages are filed under another code.
_FILED_UNDER = {"nb": "no"}
_ENDING = re.compile(r"[-:.']?\w*")


class Spellouts:
    """`cardinal` and `ordinal` name the sets. A language may have none."""

    def __init__(self, cldr: Cldr) -> None:
        known = RbnfEngine.get_supported_languages()
        code = _FILED_UNDER.get(cldr.code, cldr.code)
        codes = [name for name in (f"{code}_{cldr.region}", code) if name in known]
        self._engines = [RbnfEngine.for_language(name) for name in codes]
        names = distinct(
            name
            for engine in self._engines
            for name, rules in engine.rulesets.items()
            if not rules.is_private and "year" not in name
        )
        self.cardinal = [
            n for n in names if n.startswith(("spellout-numbering", "spellout-cardinal"))
        ]
        self.ordinal = [name for name in names if name.startswith("spellout-ordinal")]
        self.name = cache(self._name)

    def names(self, number: float, sets: list[str]) -> list[str]:
        return distinct(self.name(number, rules) for rules in sets)

    def ordinal_endings(self, sets: str = "digits-ordinal") -> list[str]:
        """What follows the digits of an ordinal: `º`, `-й`. `sets` starts the sets' names."""
        rules = (
            rule
            for engine in self._engines
            for name, own in engine.rulesets.items()
            if name.startswith(sets)
            for rule in own.numeric_rules.values()
        )
        endings: list[str] = []
        for rule in rules:
            texts = [part.text for part in rule.parts if isinstance(part, TextRulePart)]
            plurals = [part for part in rule.parts if isinstance(part, PluralFormatPart)]
            forms = [form for part in plurals for form in re.findall("{(.*?)}", part.function_name)]
            # Some languages put the text before the digits.
            if len(rule.parts) == 1 or not isinstance(rule.parts[0], TextRulePart):
                endings += ("".join(texts) + form for form in forms or [""])
        return distinct(ending for ending in map(spelt, endings) if _ENDING.fullmatch(ending))

    def _name(self, number: float, rules: str) -> str:
        """The number by one set of rules, or nothing where those give up and write digits."""
        for engine in self._engines:
            try:
                name = spelt(engine.format_number(number, FormatPurpose.CARDINAL, [rules]).text)
            except (RbnfError, RecursionError):
                continue
            is_spelt = all(
                char.isalpha() or not (char.isascii() or char.isdigit()) or char in " -'"
                for char in name
            )
            return name if is_spelt else ""
        return ""
