"""CLDR's classes of numbers, by the form that a noun takes after them."""

from collections.abc import Callable, Iterable

from .locales import Cldr

_DECIMAL = 2.5
_MANY = 5


class Plurals:
    """`samples` has a number of each class. The shared rules name `one` and `other`."""

    def __init__(self, cldr: Cldr) -> None:
        self._class_of = cldr.locale.plural_form
        found: dict[str, float] = {}
        for number in (*range(1, 100), 0, _DECIMAL):
            found.setdefault(self._class_of(number), number)
        self.samples = {"one": 1, **found, "other": found.get("other", _MANY)}

    def names(self, noun: str, named: Callable[[str, tuple[float, ...]], list[str]]) -> list[str]:
        """A unit's or a currency's name for each class, or none if one is missing."""
        found = [own[0] for number in self.samples.values() if (own := named(noun, (number,)))]
        return found if len(found) == len(self.samples) else []

    def parts(self) -> dict[str, list[str]]:
        """The parts of speech.toml for the numbers of each class, and for measures and sums."""
        of_decimals, of_millions = self._class_of(_DECIMAL), self._class_of(_MANY)
        # The last class's name takes any link after `million`.
        of_millions = "linked" if of_millions == list(self.samples)[-1] else of_millions
        parts: dict[str, list[str]] = {"measure": [], "notes": []}
        for name in self.samples:
            whole = f"{{whole_{name}}}"
            parts[f"whole_{name}"] = self._integers(name)
            parts[name] = [whole, "{decimal}"] if name == of_decimals else [whole]
            parts["measure"].append(f"{{{name}}}~{{unit.{name}}}")
            parts["notes"].append(f"{whole} = {whole} {{money.{name}}}")
        parts["measure"].append(f"{{scaled}} {{unit.{of_millions}}}")
        parts["sum"] = [
            "{notes}{no_cents?}",
            f"{{decimal}} = {{decimal}} {{money.{of_decimals}}} ; also",
            f"{{scaled}} = {{scaled}} {{money.{of_millions}}} ; said",
        ]
        return parts

    def _integers(self, name: str) -> list[str]:
        def endings(start: int, among: Iterable[int]) -> list[str]:
            return [f"{n:02}" for n in among if self._class_of(start + n) == name]

        slots = [f"{{{n}}}" for n in range(10) if self._class_of(n) == name]
        for limits, start, among in ("10-99", 0, range(10, 100)), ("100-", 100, range(100)):
            if own := endings(start, among):
                ending = "" if len(own) == len(among) else f" ending {' '.join(own)}"
                slots.append(f"{{whole {limits}{ending}}}")
        return slots
