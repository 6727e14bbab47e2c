"""A user's abbreviations and spelling rules, joined to the base's."""

from collections.abc import Sequence

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.tables import Row
from fst_pipe.reading.typography import plain
from fst_pipe.stages.local_grammars.families import Family
from fst_pipe.stages.spelling.model import Settings

from ..build import Parts
from ..family import family_parts
from ..local.abbreviations import abbreviation_family
from ..spelling.lexicons import lexicon_parts
from ..spelling.machines import rule_parts
from ..spelling.rule_file import parse_rules, stored_rules
from ..strings import costing
from .draft import Draft

# Where both list an abbreviation, the user's line says whether it ends sentences.
_OVERRULED = 0.01


def add_abbreviations(draft: Draft, rows: Sequence[Row]) -> Parts:
    own = abbreviation_family(rows)
    family = Family(**own["family/abbreviation"])
    forms = (plain(form) for row in rows for form in (row[0], row[0].replace(" ", "")))
    draft.new_words |= dict.fromkeys(forms, 1)
    if family.transducer not in draft:
        return own
    inherited = costing(draft.fst(family.transducer), _OVERRULED)
    return family_parts(family, own[family.transducer], inherited)


def add_spelling_rules(draft: Draft, rows: Sequence[Row]) -> Parts:
    if "spelling" not in draft.data:
        raise FstPipeError(f"{rows[0].path}: the base has no speller to add these rules to.")
    return rule_parts([*stored_rules(draft.data), *parse_rules(rows)], _settings(draft))


def spelling_lexicons(draft: Draft) -> Parts:
    """So that the added words are offered as corrections."""
    if "spelling" not in draft.data:
        return {}
    return lexicon_parts(draft.fst("lexicon"), draft.fst("agglutinates"), _settings(draft))


def _settings(draft: Draft) -> Settings:
    return Settings(**draft.data["spelling"])
