"""`Arc`, `Edit` and `Chunk`, and the special words that all lattices share."""

from typing import Literal, NamedTuple

Span = tuple[int, int]
Kind = Literal[
    "word", "part", "compound", "entity", "variant", "correction", "unknown", "spoken", "written"
]

UNKNOWN_CAPITALISED = "_Uw"
UNKNOWN_LOWER_CASE = "_uw"
EPSILON = "<eps>"  # The empty word, in a symbol table.
SENTENCE_BOUNDARY = "_SENT_BOUND"
# The only word of a path on which a recogniser heard nothing, since a lattice has no empty arc.
NOTHING = "_EPSILON"

# Costs are rounded to this many decimals, so that 32-bit weights and sums print alike everywhere.
COST_DECIMALS = 3


class Edit(NamedTuple):
    """A change to the text: the characters from `start` to `end` of the input become `text`."""

    start: int
    end: int
    text: str


class Arc(NamedTuple):
    """One word of a lattice: one way to read the text from `start` to `end`.

    An arc is a step from one state of its lattice to a later one. It is a named tuple; read its
    fields by name, since more may be added. Those after `kind` are empty where they do not apply.

    Attributes:
        source: The state that the arc leaves.
        target: The state that the arc leads to, which is always higher.
        form: The word as the lexicon spells it, or a special word such as `_DATE`.
        start: The offset in the input of the first character that the arc reads.
        end: The offset just past its last character.
        cost: What the arc adds to a path's cost, on the scale of −ln p. It is never negative,
            and lower is likelier.
        kind: How `form` comes from the text. It is one of:

            - `"word"`: as typed.
            - `"variant"`: with another case or typography, or the accent that a capital lacked.
            - `"part"`: one of the words that a token fuses, as `de` and `le` in `du`.
            - `"compound"`: several words as one, such as `pomme de terre`.
            - `"entity"`: a date, a number, a URL or the like, read as a special word.
            - `"correction"`: what a misspelling may have meant.
            - `"unknown"`: a word that the lexicon lacks, read as `_uw`, or `_Uw` if capitalised.
            - `"spoken"`: with `spoken=True`, one of the words that are said for the text.
            - `"written"`: with `written=True`, the figures that a transcript's words stand for.
        rule: The name of the grammar or the spelling rules that made the arc.
        value: An entity's value in a standard form, such as `12:30` for `12h30`.
        lang: The language of a foreign phrase.
        tag: The part of speech, as a Universal Dependencies tag such as `NOUN`. It needs `tag=True`
            in `Pipeline.load`, as do `lemma` and `features`.
        lemma: The word's dictionary form.
        features: Its grammatical features, such as `Gender=Masc|Number=Sing`.
        unit: An amount's unit: an ISO 4217 currency such as `USD`, a UCUM code such as `kg`, or
            `%`.
        other_value: The second value of an ambiguous entity, such as the date `04/05/2025`.
        acoustic: In a speech recogniser's lattice, the part of `cost` that comes from the sound.
            Elsewhere it is None.
        silence: In a speech recogniser's lattice, the seconds of silence between the word's end
            and the state `target`. Elsewhere it is None.
        fields: What a grammar over words has named in its match, as pairs of a name and a value.
            `dict(arc.fields)` gives them by name.
        edits: What a correction changes in the text, with the case and the apostrophes that were
            typed. Each has a `start`, an `end` and the new `text`. The parts of a corrected `duu`
            all have the same one.
    """

    source: int
    target: int
    form: str
    start: int
    end: int
    cost: float
    kind: Kind
    rule: str = ""
    value: str = ""
    lang: str = ""
    tag: str = ""
    lemma: str = ""
    features: str = ""
    unit: str = ""
    other_value: str = ""
    acoustic: float | None = None
    silence: float | None = None
    fields: tuple[tuple[str, str], ...] = ()
    edits: tuple[Edit, ...] = ()

    def __repr__(self) -> str:
        """Show only the fields that apply."""
        named = zip(self._fields, self, strict=True)
        shown = (f"{name}={value!r}" for name, value in named if value not in ("", None, ()))
        return f"Arc({', '.join(shown)})"


class Chunk(NamedTuple):
    """A phrase on the best path, such as a noun phrase. Chunks do not nest.

    Attributes:
        label: The kind of phrase: `NP`, `PP`, `VP`, `AP` or `AdvP`.
        source: The state at which the phrase starts.
        target: The state at which it ends.
        start: The offset in the input of its first character.
        end: The offset just past its last character.
        head: The state that its head word leaves.
    """

    label: str
    source: int
    target: int
    start: int
    end: int
    head: int


def span_of(item: Arc | Chunk) -> Span:
    """The offsets of the text that an arc or a chunk covers."""
    return item.start, item.end
