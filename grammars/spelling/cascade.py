"""The cascade for words, as a bundle holds it: window ∘ channel ∘ filter ∘ Word (Joint Word)*."""

from enum import IntEnum
from typing import NamedTuple

from fst_pipe.engine.options import part_for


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


class BlockedBy(IntEnum):
    """Which known word of the same span blocks the word of a `Call`."""

    NOTHING = 0
    SAME_SPELLING = 1
    KNOWN_WORD = 2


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
    blocked_by: BlockedBy = BlockedBy.NOTHING
    is_joint: bool = False  # It makes no arc of its own.
    restored_as: str = ""  # What a joint is written as, where a rule has restored it.
    only_in_parts: bool = False  # The word is an agglutinate that the lexicon lacks.
    doubtful: bool = False  # The token is worth reading together with its neighbours.
    penalty: float = 0.0  # What the word costs in a lattice, if it is the token's best reading.
    is_phrase: bool = False  # The FST writes words with spaces between them.


class Situation(IntEnum):
    """What an entry corrects. The ranker has weights of its own for each."""

    UNKNOWN_WORD = 0
    KNOWN_WORD = 1
    NAME = 2
    TOKEN_PAIR = 3
    OTHER_TOKEN = 4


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
    least_per_letter: float = 0.0  # And this much more for each letter.
    otherwise: str = ""  # The entry to search if it costs less.
    margin: float | None = None  # Corrections cost at least this much more than the text as typed.
    situation: Situation = Situation.OTHER_TOKEN
    # A correction that the ranker puts this far behind gets no arc, whatever its context.
    rival_beam: float = 18.0


class ChannelRule(NamedTuple):
    """One spelling rule, as the search knows it. Its own cost is a weight of the channel."""

    name: str
    firing: int  # What the filter reads when it fires.
    category: int  # The filter allows or bars the rules of a category together.
    composition: float  # Added to its cost when another rule fires in the same word.
    corrects: bool  # If not, it makes a variant.
    counts: bool  # Whether it is an edit. Any number of accents and double letters may be restored.
    capitalises: bool  # It restores a first capital, even where the word is read without.
    kind: str  # As in the rule file: `accent`, `space`, `edit`…
