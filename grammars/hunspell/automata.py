"""A dictionary's two files, and the acceptors of its words and of its compounds."""

from functools import cached_property
from pathlib import Path

import pynini

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.typography import plain

from ..strings import inputs, labels_of, mapping, minimal, one_of, text
from .affix_file import AffixFile
from .compounding import Compounding
from .forms import forms_by_use
from .uses import Role, Use, Uses
from .word_file import read_entries

# A longer stem is seldom typed twice by mistake, and each one that is barred takes its own states.
_LONGEST_DOUBLED = 4


class Hunspell:
    """Reads a `.dic` file and the `.aff` beside it. The acceptors are spelt as `OCONV` says."""

    def __init__(self, path: Path) -> None:
        rules = path.with_suffix(".aff")
        if path.suffix != ".dic" or not (path.is_file() and rules.is_file()):
            raise FstPipeError(
                f"{path}: no Hunspell dictionary here. Give a `.dic` file beside its `.aff`."
            )
        self.path = path
        self.file = AffixFile(rules.read_bytes(), rules)
        self._uses = Uses(self.file)
        self.entries = read_entries(path.read_bytes(), path, self.file)
        conversions = ((old, plain(new)) for old, new in self.file.pairs("OCONV"))
        self._conversions = {old: new for old, new in conversions if old != new}

    def written(self, form: str) -> str:
        """A string of the dictionary, as texts spell it."""
        for old, new in self._conversions.items():
            form = form.replace(old, new)
        return form

    @cached_property
    def words(self) -> pynini.Fst:
        """The minimal acceptor of the stems and their affixed forms."""
        return minimal(self._written(self._simple_words()))

    def compounds(self, common: pynini.Fst) -> pynini.Fst:
        """An acceptor with epsilon arcs. `CHECKCOMPOUNDREP` bars the slips of `common` words."""
        compounds = Compounding(self.file, self._uses, self._forms).acceptor()
        compounds.connect()
        if not compounds.num_states():
            return compounds
        barred = self._having(Role.FORBIDDEN) | self._having(Role.FORBIDDEN_INFLECTED)
        # The dictionary lists a pair of words to say that they are no compound.
        barred |= one_of(stem.replace(" ", "") for stem, _ in self.entries if stem.count(" ") == 1)
        if self.file.row("CHECKCOMPOUNDDUP"):
            barred |= one_of(stem * 2 for stem, _ in self.entries if len(stem) <= _LONGEST_DOUBLED)
        compounds, barred = self._written(compounds), self._written(barred)
        if self.file.row("CHECKCOMPOUNDREP"):
            barred |= self._slips(common)
        return compounds - inputs(minimal(barred) @ compounds)

    @cached_property
    def _forms(self) -> dict[Use, pynini.Fst]:
        return forms_by_use(self.file, self._uses, self.entries)

    def _having(self, role: Role) -> pynini.Fst:
        return self._forms.get(Use(role), pynini.Fst())

    def _simple_words(self) -> pynini.Fst:
        inflected = self._having(Role.INFLECTED) - self._having(Role.FORBIDDEN_INFLECTED)
        return minimal(self._having(Role.LISTED) | inflected) - self._having(Role.FORBIDDEN)

    def _written(self, forms: pynini.Fst) -> pynini.Fst:
        if not self._conversions:
            return forms
        anything = one_of(labels_of(forms).union(*self._conversions, *self._conversions.values()))
        rule = pynini.cdrewrite(mapping(self._conversions), "", "", anything.star)
        return pynini.project(forms @ rule, "output")

    def _slips(self, words: pynini.Fst) -> pynini.Fst:
        """The strings that one `REP` line, which may apply anywhere, makes one of the words."""
        pairs = [pair for pair in self.file.pairs("REP") if not set("^$_") & set("".join(pair))]
        slip = mapping((self.written(meant), self.written(typed)) for typed, meant in pairs)
        anything = one_of(labels_of(words)).star | text("")
        return pynini.project(words @ (anything + slip + anything).optimize(), "output")
