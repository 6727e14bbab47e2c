"""One word of a lattice."""

from typing import Literal, NamedTuple

Span = tuple[int, int]
Kind = Literal["word", "part", "compound", "entity", "variant", "correction", "unknown"]

UNKNOWN_CAPITALISED = "_Uw"
UNKNOWN_LOWER_CASE = "_uw"
EPSILON = "<eps>"  # The empty word, in a symbol table.
SENTENCE_BOUNDARY = "_SENT_BOUND"
# The only word of a path on which a recogniser heard nothing: a lattice has no empty arc.
NOTHING = "_EPSILON"

# The limit on a lattice that is read from a file, and on what analysis makes of it.
MOST_ARCS = 250_000

# Costs are rounded to this many decimals, so that 32-bit weights and sums print alike everywhere.
COST_DECIMALS = 3
# In a tagged lattice, what keeps an entity or a compound of several words just behind those words.
PHRASE = 0.5


class Arc(NamedTuple):
    """A reading of `input[start:end]`, from state `source` to state `target`.

    The fields after `kind` are empty where they do not apply.
    """

    source: int
    target: int
    form: str
    start: int
    end: int
    cost: float
    kind: Kind
    rule: str = ""  # The grammar or rule that made the arc.
    value: str = ""  # An entity's normalised value.
    lang: str = ""  # A foreign phrase's language.
    tag: str = ""
    lemma: str = ""
    features: str = ""
    unit: str = ""  # An amount's unit: ISO 4217, UCUM or `%`.
    other_value: str = ""  # The other reading of an ambiguous value.
    # These two are None but in a recogniser's lattice.
    acoustic: float | None = None  # The part of `cost` that is the acoustic model's.
    silence: float | None = None  # Seconds between the word's end and the state `target`.

    def __repr__(self) -> str:
        """Without the fields that do not apply."""
        named = zip(self._fields, self, strict=True)
        shown = (f"{name}={value!r}" for name, value in named if value not in ("", None))
        return f"Arc({', '.join(shown)})"


# The fields that are empty where they do not apply.
DETAILS = tuple(Arc._field_defaults)


class Chunk(NamedTuple):
    """A non-recursive phrase on the best path, from state `source` to state `target`."""

    label: str
    source: int
    target: int
    start: int
    end: int
    head: int  # The state that its head word leaves.
