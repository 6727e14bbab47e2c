"""A user's abbreviations, spelling rules and ranker, joined to the base's."""

from collections.abc import Sequence
from pathlib import Path

from fst_pipe.engine.families import Family
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.tables import Row
from fst_pipe.reading.typography import plain

from ..build import Parts
from ..entities.abbreviations import abbreviation_family
from ..family import family_parts
from ..ranker.model import FEATURES, ranker_parts, read_model
from ..spelling.lexicon import lexicon_parts
from ..spelling.noises import rule_parts, stored_noises, stored_variants
from ..spelling.rule_file import parse_rules
from ..spelling.settings import SETTINGS, Settings
from ..strings import costing
from .draft import Draft

# The base's abbreviations pay this, so that a user's line decides whether one ends sentences.
_OVERRULED = 0.01


def add_abbreviations(draft: Draft, rows: Sequence[Row]) -> Parts:
    """The grammar of abbreviations, with the user's. Their forms also join the lexicon."""
    own = abbreviation_family(rows)
    family = Family(**own["family/abbreviation"])
    forms = (plain(form) for row in rows for form in (row[0], row[0].replace(" ", "")))
    draft.new_words |= dict.fromkeys(forms, 1)
    if family.transducer not in draft:
        return own
    inherited = costing(draft.fst(family.transducer), _OVERRULED)
    return family_parts(family, own[family.transducer], inherited)


def add_spelling_rules(draft: Draft, rows: Sequence[Row]) -> Parts:
    """The channels compiled again, with the user's rules added to those of the draft's noise."""
    noises = stored_noises(draft.data)
    noises[draft.noise].rules.extend(parse_rules(rows))
    return rule_parts(stored_variants(draft.data), noises)


def add_ranker(draft: Draft, path: Path) -> Parts:
    clues = draft.data[FEATURES]["clues"]
    model = read_model(path, clues)
    if model.lang != draft.lang:
        raise FstPipeError(
            f"{path}: the ranker was fitted for {model.lang!r}, and the base is {draft.lang!r}. "
            f"Give --base {model.lang}, or train it again."
        )
    return ranker_parts(clues, {model.noise: model.weights})


def cascade_lexicons(draft: Draft) -> Parts:
    """The cascade's lexicons compiled again, so that new words are read and are corrected to."""
    settings = Settings(**draft.data[SETTINGS])
    return lexicon_parts(draft.lexicon(), draft.fst("agglutinates"), settings)
