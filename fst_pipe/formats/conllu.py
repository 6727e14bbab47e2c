"""CoNLL-U: the best path as Universal Dependencies' tokens and words."""

import re
import unicodedata
from collections.abc import Iterator

from fst_pipe.formats import REWORDED
from fst_pipe.formats.escapes import as_key
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Arc, Lattice, Span
from fst_pipe.lattice.arc import span_of
from fst_pipe.lattice.corrections import edited
from fst_pipe.lattice.surface import cased_like, literal_path, tokens_under
from fst_pipe.reading.controls import one_line

_NUMBER = "_NUMBER"
# The only words with a space that treebanks allow.
_FIGURES_IN_GROUPS = re.compile(r"[0-9]+(?: [0-9]+)+(?:,[0-9]+)?")


class FormatWriter(Writer):
    """Writes a line for each token, and one for each word of a token such as `du`."""

    def named(self, name: str, rank: int, rendered: str) -> str:
        return _composed(f"# sent_id = {as_key(name)}\n") + rendered

    def render(self, lattice: Lattice) -> str:
        tokens = lattice.tokens
        lines: list[str] = []
        text, number = "", 1
        tagged = bool(lattice.arcs[0].tag)
        for index, arcs in enumerate(_arcs_by_token(lattice)):
            start, end = tokens[index]
            form = one_line(lattice.surface(start, end)) or "_"
            joined = index + 1 < len(tokens) and tokens[index + 1][0] == end
            text += form if joined else f"{form} "
            words = _words(arcs)
            if len(words) > 1:
                notes = _whole_correction(lattice, words) + _placing(start, end, joined)
                lines.append(_line(f"{number}-{number + len(words) - 1}", form, None, notes))
                for arc, part in zip(words, _part_forms(lattice, words), strict=True):
                    notes = self._notes(lattice, [arc], _part_correction(lattice, arc, words))
                    lines.append(_line(str(number), part, arc, notes))
                    number += 1
            else:
                notes = self._notes(lattice, arcs, _correction(lattice, arcs, (start, end)))
                notes = sorted(notes + _rewording(arcs))
                left_over = _left_over(form) if tagged and not words else None
                word = words[0] if words else left_over
                for piece, (first, last), read in _pieces(lattice, index, form, word):
                    misc = _placing(first, last, joined and last == end)
                    lines.append(_line(str(number), piece, read, notes + misc))
                    number, notes = number + 1, []
        return _composed(f"# text = {text.rstrip()}\n" + "".join(lines) + "\n")

    def _notes(self, lattice: Lattice, arcs: list[Arc], correction: str) -> list[str]:
        """The items of the MISC column, for the arcs that read one line's form."""
        notes = {"CorrectForm": correction}
        if len(arcs) == 1:
            [arc] = arcs
            notes |= chunk_notes(lattice, arc)
            notes |= {"Lang": arc.lang, "Rule": arc.rule * self.options.explain} | value_notes(arc)
        return misc_items(notes)


def value_notes(arc: Arc) -> dict[str, str]:
    return {"Value": arc.value, "Unit": arc.unit, "OtherValue": arc.other_value}


def _rewording(arcs: list[Arc]) -> list[str]:
    """The note that gives the spoken or written form which starts at a token."""
    forms = {kind: [arc.form for arc in arcs if arc.kind == kind] for kind in REWORDED}
    return misc_items({kind.title(): " ".join(own) for kind, own in forms.items()})


def words_of(lattice: Lattice) -> Iterator[Arc]:
    """The literal path, in which a spoken or written form keeps all of its tokens."""
    reworded = {arc.source: arc for arc in lattice.best() if arc.kind in REWORDED}
    reached = 0
    for arc in literal_path(lattice):
        if arc.source >= reached:
            yield (word := reworded.get(arc.source, arc))
            reached = word.target


def chunk_notes(lattice: Lattice, arc: Arc) -> dict[str, str]:
    """The place of one of the best path's arcs in its chunk."""
    for chunk in lattice.chunks or ():
        if chunk.source <= arc.source < chunk.target:
            place = "B" if arc.source == chunk.source else "I"
            head = "Yes" if arc.source == chunk.head else ""
            return {"Chunk": f"{place}-{chunk.label}", "ChunkHead": head}
    return {}


def misc_items(notes: dict[str, str]) -> list[str]:
    return [
        f"{key}=" + one_line(value).replace("\\", "\\\\").replace("|", "\\p")
        for key, value in sorted(notes.items())
        if value
    ]


def _composed(text: str) -> str:
    """CoNLL-U must be in NFC."""
    return unicodedata.normalize("NFC", text)


def _placing(start: int, end: int, joined: bool) -> list[str]:
    return ["SpaceAfter=No"] * joined + [f"TokenRange={start}:{end}"]


def _pieces(
    lattice: Lattice, token: int, form: str, word: Arc | None
) -> Iterator[tuple[str, tuple[int, int], Arc | None]]:
    """The form, span and word of each line of a token. UD cuts one such as `EE. UU.` in two."""
    start, end = lattice.tokens[token]
    if " " not in form or _FIGURES_IN_GROUPS.fullmatch(form):
        yield form, (start, end), word
        return
    for piece in re.finditer(r"\S+", lattice.surface(start, end)):
        if typed := one_line(piece[0]):
            span = start + piece.start(), start + piece.end()
            yield typed, span, word and word._replace(lemma=word.lemma and typed)


def _arcs_by_token(lattice: Lattice) -> list[list[Arc]]:
    """The best path's arcs for each token.

    An arc over several tokens goes to the first if it is tagged or rewrites them, and else to none.
    """
    found: list[list[Arc]] = [[] for _ in lattice.tokens]
    for arc in _with_whole_numbers(lattice):
        tokens = tokens_under(lattice, arc.start, arc.end)
        if len(tokens) == 1 or (tokens and (arc.tag or arc.kind in ("correction", *REWORDED))):
            found[tokens[0]].append(arc)
    return found


def _with_whole_numbers(lattice: Lattice) -> Iterator[Arc]:
    """The literal path, in which the first figure of `3,5 milliards` has the whole value."""
    numbers = [arc for arc in lattice.best() if arc.form == _NUMBER]
    whole = None
    for arc in words_of(lattice):
        while numbers and numbers[0].start <= arc.start:
            whole = numbers.pop(0)
        if whole and arc.kind == "entity" and arc.end <= whole.end:
            yield arc._replace(value=whole.value, unit=whole.unit, other_value=whole.other_value)
            whole = whole._replace(value="", unit="", other_value="")
        else:
            yield arc


def _words(arcs: list[Arc]) -> list[Arc]:
    """The arcs of a token that are words to UD: not the pieces of `anti-Bush` or of `1 200`."""
    if tagged := [arc for arc in arcs if arc.tag]:
        return tagged
    if any(arc.kind in REWORDED for arc in arcs):
        return []
    parts = all(arc.kind == "part" for arc in arcs)
    return arcs if parts or len(set(map(span_of, arcs))) == 1 else []


def _left_over(form: str) -> Arc:
    """An arc for a token that no tagged arc reads alone: a mark, or the rest of a broken word."""
    if any(map(str.isalnum, form)):
        return Arc(0, 0, form, 0, 0, 0.0, "unknown", tag="X")
    return Arc(0, 0, form, 0, 0, 0.0, "word", tag="PUNCT", lemma=form)


def _correction(lattice: Lattice, arcs: list[Arc], span: Span) -> str:
    """A stretch of text as the arcs' edits leave it, or nothing if they leave it as it is."""
    # The parts of an agglutinate repeat its edit.
    edits = list(dict.fromkeys(edit for arc in arcs for edit in arc.edits))
    if not edits:
        return ""
    # An edit that joins two tokens reaches beyond the first.
    start, end = min(span[0], edits[0].start), max(span[1], edits[-1].end)
    right = edited(lattice, start, end, edits).strip()
    return "" if right == lattice.surface(*span) else right


def _whole_correction(lattice: Lattice, words: list[Arc]) -> list[str]:
    """The note for a token such as `duu`, whose words have no characters of their own."""
    span = span_of(words[0])
    if span != span_of(words[-1]):
        return []
    return misc_items({"CorrectForm": _correction(lattice, words, span)})


def _part_correction(lattice: Lattice, arc: Arc, words: list[Arc]) -> str:
    """The correction of one of a token's words, if it has characters of its own."""
    is_shared = list(map(span_of, words)).count(span_of(arc)) > 1
    return "" if is_shared else _correction(lattice, [arc], span_of(arc))


def _part_forms(lattice: Lattice, words: list[Arc]) -> Iterator[str]:
    """The FORM of each word of a token.

    It is the typed piece if that spells the word, as `nt` spells `n't`. Otherwise it is the arc's
    form: no piece of `nei` spells `in`.
    """
    spans = list(map(span_of, words))
    for index, arc in enumerate(words):
        typed = lattice.surface(arc.start, arc.end)
        altered = arc.kind == "part" and _letters(typed) != _letters(arc.form)
        if arc.kind == "spoken":
            typed = arc.form
        elif altered or spans.count(spans[index]) > 1:
            first = spans.index(spans[index]) == index
            typed = cased_like(typed, arc.form) if first or typed.isupper() else arc.form
        yield one_line(typed) or "_"


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def _line(index: str, form: str, arc: Arc | None, misc: list[str]) -> str:
    lemma, tag, features = map(one_line, (arc.lemma, arc.tag, arc.features)) if arc else [""] * 3
    lemma = lemma if " " in form else lemma.replace(" ", "_")
    if any(item.startswith("CorrectForm=") for item in misc):
        features = "|".join(sorted({*features.split("|"), "Typo=Yes"} - {""}, key=str.lower))
    columns = [index, form, lemma, tag, "", features, "", "", "", "|".join(misc)]
    return "\t".join(column or "_" for column in columns) + "\n"
