"""Abbreviations and initials keep their full stop. lexicon/shared/abbreviations.tsv has the format.

The value of a match is the token's status, which tells the sentence grammar what may follow.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family
from fst_pipe.reading.tables import Row
from fst_pipe.reading.typography import plain

from ..alphabet import SPACES, alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..signatures import Status
from ..strings import costing, minimal, one_of
from .characters import digit, none_of, space

# The cost of initials that no table lists, so that a listed form wins: `M.` is first a title.
_UNLISTED = 0.1

_ANYWHERE, _CITED, _EXACT_CASE = "anywhere", "cited", "exact-case"
_ENDINGS = {"may-end": Status.MAY_END, "final": Status.FINAL}


def abbreviations(build: Build) -> Parts:
    return abbreviation_family(build.rows("abbreviations.tsv"))


def abbreviation_family(rows: Iterable[Row]) -> Parts:
    """The family of these rows: each is a form, then notes on its place and on sentence ends."""
    rows = list(rows)
    contexts = _contexts([row[0] for row in rows if is_cited(row)])
    groups: dict[tuple[str, Status], list[str]] = defaultdict(list)
    known = [*contexts, *_ENDINGS, _EXACT_CASE]
    for row in rows:
        notes = _notes(row)
        if unknown := [note for note in notes if note not in known]:
            raise row.error(f"{unknown[0]!r} means nothing here. Choose from: {', '.join(known)}")
        if "." not in row[0]:
            raise row.error(f"write the abbreviation with its full stop: {row[0]!r} has none")
        status = next((_ENDINGS[note] for note in notes if note in _ENDINGS), Status.ABBREVIATION)
        for place in [note for note in notes if note in contexts] or [_ANYWHERE]:
            groups[place, status] += _spellings(row[0], capital=_EXACT_CASE not in notes)
    listed = (
        pattern
        for (place, status), forms in groups.items()
        for before, after in contexts[place]
        for pattern in _listed(before, after, forms, status)
    )
    return family_parts(Family("abbreviation", role="token"), *listed, *_initials())


def is_cited(row: Row) -> bool:
    """Whether the form is a word of a journal's title or of a legal citation."""
    return _CITED in _notes(row)


def _notes(row: Row) -> list[str]:
    return " ".join(row.fields[1:]).split()


def _listed(
    before: pynini.Fst, after: pynini.Fst, forms: list[str], status: Status
) -> Iterator[pynini.Fst]:
    """The patterns of listed forms in one context.

    A single letter after an apostrophe ends a word, and is no abbreviation: `geht's.`
    """
    letters = {form for form in forms if _is_one_letter(form)}
    yield _token(before, one_of(sorted(set(forms) - letters)), after, status)
    yield _token(pynini.difference(before, one_of("'")), one_of(sorted(letters)), after, status)


def _token(before: pynini.Fst, form: pynini.Fst, after: pynini.Fst, status: Status) -> pynini.Fst:
    return marked(delete(before), delete(form) + insert(status.value), delete(after))


def _spellings(form: str, *, capital: bool) -> Iterator[str]:
    """The form with any kind of space or none, and with the capital that starts a sentence."""
    for gap in *SPACES, "":
        spelling = plain(form).replace(" ", gap)
        yield spelling
        # One capital and a stop are an initial, whatever the small letter stands for.
        if capital and not _is_one_letter(spelling):
            yield spelling[0].upper() + spelling[1:]


def _is_one_letter(form: str) -> bool:
    return len(form) == len("p.")


def _start() -> pynini.Fst:
    """The character before an abbreviation: none that joins it to a longer token."""
    return none_of(alphabet().alphanumeric + ".-/°&+_")


def _contexts(cited: list[str]) -> dict[str, list[tuple[pynini.Fst, pynini.Fst]]]:
    """What may come before and after the form, by the name that tables give to the place."""
    # More dots make an ellipsis, and small letters a file or host name.
    end = none_of(alphabet().lower + ".")
    roman = one_of("IVXL") ** (1, 7) + none_of(alphabet().alphanumeric + "'")
    series = one_of(alphabet().upper) + (one_of(".") + space().ques).ques  # `art. L. 12`
    going_on = space() + one_of(alphabet().lower) | one_of(",;")
    initial = one_of(alphabet().letters) + "."
    neighbour = minimal(one_of(cited) + space().ques)
    title_goes_on = space().ques + (one_of(["&", "and"]) + space() | initial + space()).ques
    return {
        _ANYWHERE: [(_start(), end)],
        "before-number": [(_start(), space().ques + series.ques + digit())],
        "before-roman": [(_start(), space() + roman)],
        "before-capital": [(_start(), space().ques + one_of(alphabet().upper))],
        "before-lower-case": [(_start(), going_on)],
        "after-number": [(digit() + space(), end)],
        "unit": [(minimal(digit() + (space() | "-")), going_on)],
        "beside-initial": [
            (minimal(_start() + initial + space()), end),
            (_start(), space() + initial),
        ],
        _CITED: [
            (minimal(_start() + (neighbour | initial + space())), end),
            (_start(), minimal(title_goes_on + one_of(cited) | space() + "§")),
        ],
    }


def _initials() -> Iterator[pynini.Fst]:
    """`T.`, `J.-P.`, `J-P.`, `J.-Ph.`, `O.N.U.`, `S.p.A.`, and `O.N.U` without its last stop."""
    capital = one_of(alphabet().upper)
    leading = (capital + one_of([".", ".-", "-"])) ** (0, 9)
    dotted = leading + capital + ".", none_of(".")
    undotted = (capital + ".") ** (2, 9) + capital, none_of(alphabet().alphanumeric + ".'")
    mixed = (one_of(alphabet().letters) + ".") ** (2, 9), none_of(alphabet().alphanumeric + ".")
    # `Ph.`, `Cl.` and `Chr.` shorten a first name.
    digraph = capital + ".-" + capital + one_of("hlr") ** (1, 2) + ".", none_of(".")
    for form, after in dotted, undotted, mixed, digraph:
        yield costing(_token(_start(), form, after, Status.MAY_END), _UNLISTED)
