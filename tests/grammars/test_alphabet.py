"""The alphabet is a language's data, and a grammar may name nothing outside it."""

import pynini
import pytest
from fst_support import acceptor, altered

from fst_pipe import FstPipeError
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family
from fst_pipe.kernel import Matcher
from grammars.alphabet import Alphabet, compiling_with
from grammars.characters import character_parts
from grammars.family import family_parts, marked

MILLION = Family("million", "_NUMBER")


def compiled(alphabet):
    with pynini.default_token_type("utf8"), compiling_with(lambda: alphabet):
        return family_parts(MILLION, marked("", pynini.cross(acceptor("milhão"), "1000000"), ""))


def test_a_letter_outside_the_alphabet_is_named_with_the_remedy():
    with pytest.raises(FstPipeError, match=r"'ã' \(U\+00E3\).*Add it to alphabet\.toml"):
        compiled(Alphabet("é", ""))


def test_the_kernel_reads_a_letter_that_the_bundle_adds():
    french, alphabet = Bundle.shipped("fr"), Alphabet("ã", "")
    parts = character_parts(alphabet, french.data["marks"]) | compiled(alphabet)
    matches = Matcher(altered(french, parts), [MILLION]).find("um milhão, um milhõo")
    assert [(start, end, value) for _, start, end, *_, value, _, _ in matches] == [
        (3, 9, "1000000")
    ]
