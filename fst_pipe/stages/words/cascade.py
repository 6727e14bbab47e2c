"""The cascade for words, as a bundle holds it: window ∘ channel ∘ filter ∘ Word (Joint Word)*.

grammars/cascade/ compiles it, and the kernel searches it. docs/architecture.md describes it.
"""

from enum import IntEnum
from math import inf
from types import SimpleNamespace
from typing import Any, NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.options import DEFAULT_NOISE
from fst_pipe.stages.words import alphabet

PART = "cascade"

# A longer token is unknown without being looked up, and a longer string is not corrected.
LONGEST_WORD = 100
LONGEST_CORRECTED = 40
# The most readings as typed that a token gets. Only a long chain of hyphens has more.
_MOST_TYPED_READINGS = 8
# The most steps of one search, which bounds the work on garbage. A misspelling takes thousands.
_MOST_STEPS = 60_000
# A correction to a rarer word than this is penalised, and one to a commoner word favoured.
USUAL_RARITY = 11.0


def part_for(noise: str, name: str = PART) -> str:
    """The name under which a bundle holds the part `name` for one kind of noise.

    Each kind has its own rules, channel, filter and grammar. The words are shared.
    """
    return name if noise == DEFAULT_NOISE else f"{name}/{noise}"


class ChannelPart(IntEnum):
    """The channel of spelling rules, whole or as one of two subsets that are quicker to match."""

    VARIANTS = 0  # It corrects nothing. Every search starts with it.
    LIGHT = 1  # With the rules that may change a known word.
    ALL = 2

    def fst(self, noise: str) -> str:
        return f"{part_for(noise)}/channel/{self.name.lower()}"


class Reads(IntEnum):
    """What the FST of a `Call` reads: the channel's output, or the text as typed."""

    THROUGH_CHANNEL = 0
    WHOLE_WINDOW = 1  # As typed: a model of unknown words.
    PIECE = 2  # The same, up to the next sign.


class Yields(IntEnum):
    """When a `Call` gives way to a known word that has the same span."""

    NEVER = 0
    TO_SAME_SPELLING = 1
    TO_KNOWN_WORD = 2


class Call(NamedTuple):
    """An arc of the grammar of joints, which calls another FST to read one word or one joint.

    A joint is what links two words in a token, such as an elision, a hyphen or a restored space.
    """

    fst: str
    word_class: str = ""  # The label that it reads first, which chooses a part of it.
    reads: Reads = Reads.THROUGH_CHANNEL
    filter: int = 0  # The state in which the filter starts.
    skips: str = ""  # A label that must come first, and that a model does not read.
    scale: float = 1.0  # What a model's costs are multiplied by.
    special_word: str = ""  # The form, in place of what the FST writes.
    yields: Yields = Yields.NEVER
    is_joint: bool = False  # It makes no arc of its own.
    only_in_parts: bool = False  # The word is an agglutinate that the lexicon lacks.
    doubtful: bool = False  # The token is worth reading together with its neighbours.
    penalty: float = 0.0  # What the word costs in a lattice, if it is the token's best reading.
    is_phrase: bool = False  # The FST writes words with spaces between them.
    unstretches: bool = False  # A model reads a stretched letter only once: `mdrrr`.


class Round(NamedTuple):
    """One pass of a search: it keeps readings of up to `most_edits` within `beam` of the best."""

    most_edits: int
    beam: float


class Entry(NamedTuple):
    """One way to search the cascade: where its grammar starts, and how far to correct.

    The last arc of the best reading may name another entry, which is searched next.
    """

    start: int  # The state of the grammar.
    rounds: tuple[Round, ...] = ()  # With none, nothing is corrected.
    channel: ChannelPart = ChannelPart.ALL
    most_readings: int = 1  # The most corrected readings to keep.
    longest_run: int = 0  # A letter repeated more often counts as this many; 0 for no limit.
    least_cost: float = 0.0  # The entry is searched only if the reading so far costs this much.
    margin: float | None = None  # Corrections cost at least this much more than the text as typed.
    rarity_share: float = 0.0  # A correction's penalty for each unit of rarity above USUAL_RARITY.


class ChannelRule(NamedTuple):
    """One spelling rule, as the search knows it. Its own cost is a weight of the channel."""

    name: str
    firing: int  # What the filter reads when it fires.
    category: int  # The filter allows or bars the rules of a category together.
    composition: float  # Added to its cost when another rule fires in the same word.
    corrects: bool  # If not, it makes a variant.
    counts: bool  # Whether it is an edit. Any number of accents and double letters may be restored.
    kind: str  # As in the rule file: `accent`, `space`, `edit`…


def cascade_data(bundle: Bundle, noise: str) -> dict[str, Any]:
    """The rules, entries and weights of the cascade for one kind of noise."""
    data: dict[str, Any] = bundle.data[part_for(noise)]
    return data


def entry_numbers(bundle: Bundle, noise: str) -> dict[str, int]:
    return {name: number for number, name in enumerate(cascade_data(bundle, noise)["entries"])}


def channel_rules(bundle: Bundle, noise: str) -> list[ChannelRule]:
    return [ChannelRule(*rule) for rule in cascade_data(bundle, noise)["rules"]]


def search_of(bundle: Bundle, characters: kernel.Characters, noise: str) -> kernel.Search:
    """The kernel's search of a bundle's cascade, for one kind of noise."""
    data = cascade_data(bundle, noise)
    labels = {
        name.lower(): label
        for name, label in vars(alphabet).items()
        if name.isupper() and name[0] != "_"
    }
    cascade = SimpleNamespace(
        filter=bundle.view(f"{part_for(noise)}/filter"),
        grammar=bundle.view(f"{part_for(noise)}/grammar"),
        endings=bundle.view(f"{PART}/endings"),
        channels=[bundle.view(part.fst(noise)) for part in ChannelPart],
        alphabet=SimpleNamespace(**labels),
        rules=channel_rules(bundle, noise),
        calls=[Call(bundle.view(name), *rest) for name, *rest in data["calls"]],  # type: ignore[arg-type]
        entries=[_entry(*fields) for fields in data["entries"].values()],
        letters=data["letters"],
        kept=data["kept"],
        longest_word=LONGEST_WORD,
        longest_corrected=LONGEST_CORRECTED,
        most_typed_readings=_MOST_TYPED_READINGS,
        most_steps=_MOST_STEPS,
        usual_rarity=USUAL_RARITY,
    )
    return kernel.Search(cascade, characters)


def _entry(*fields: Any) -> Entry:
    """An entry from the manifest, for the kernel, which takes no margin as −∞."""
    entry = Entry(*fields)
    margin = -inf if entry.margin is None else entry.margin
    return entry._replace(rounds=tuple(Round(*each) for each in entry.rounds), margin=margin)
