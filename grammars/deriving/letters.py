"""A language's alphabet, and the other ways in which its letters are typed."""

import unicodedata
from collections.abc import Iterator

from fst_pipe.reading.typography import plain

from ..alphabet import SPACES
from ..data import shared
from ..spelling.labels import folded
from .folder import Folder
from .material import WORD, Material


def write_alphabet(folder: Folder, material: Material) -> None:
    """Call this last, since the alphabet must have all that the other files name."""
    usual = shared("alphabet.toml")
    named = {*folder.characters, *material.common_letters}
    # Grammars read each letter without its accent too.
    named |= {unicodedata.normalize("NFD", char)[0] for char in named}
    beyond_ascii = {char for char in named if not char.isascii() and char not in SPACES}
    letters = {folded(char) for char in beyond_ascii if WORD.fullmatch("a" + char)}
    signs = {char for char in beyond_ascii if not WORD.fullmatch("a" + char)}
    new_letters = letters.difference(usual["letters"], usual["signs"], map(chr, range(0x80)))
    folder.toml(
        "alphabet.toml",
        "The characters that this folder's grammars may name, besides ASCII.",
        {
            "letters": usual["letters"] + "".join(sorted(new_letters)),
            "signs": usual["signs"] + "".join(sorted(signs.difference(usual["signs"]))),
        },
    )


def write_variants(folder: Folder, material: Material) -> None:
    letters = filter(str.islower, material.common_letters)
    accented = (letter for letter in letters if not unicodedata.is_normalized("NFD", letter))
    folder.toml(
        "variants.toml",
        "The letters whose capital may be typed without its accent.",
        {"accents_left_off_capitals": "".join(sorted(accented))},
    )
    folder.table(
        "typography.tsv",
        "Other ways to type the lexicon's letters, from the dictionary's ICONV, OCONV and IGNORE. "
        "Columns: as typed, as the lexicon has it.",
        dict.fromkeys(_retyped(material)),
    )


def _retyped(material: Material) -> Iterator[tuple[str, str]]:
    dictionary = material.dictionary
    for typed, listed in (*dictionary.file.pairs("ICONV"), *dictionary.file.pairs("OCONV")):
        typed, listed = unicodedata.normalize("NFC", typed), dictionary.written(listed)
        # Some dictionaries pass over foreign letters by turning them into digits.
        if plain(typed) != plain(listed) and WORD.fullmatch(listed):
            yield typed, listed
    for ignored in dictionary.file.text("IGNORE"):
        if WORD.fullmatch("a" + ignored):
            yield ignored, ""
    for letter in material.common_letters:
        # Two small letters may share a capital: `σ` and `ς`, or `i` and `ı`.
        if len(capital := letter.upper()) == 1 and capital.lower() != letter:
            yield capital, letter
