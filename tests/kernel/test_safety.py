"""No bundle and no text may crash the kernel, and it must stop when it is told to."""

import json
import os
import signal
import struct
import threading
from concurrent.futures import ThreadPoolExecutor
from math import inf
from random import Random
from string import ascii_lowercase

import pynini
import pytest
from fst_support import acceptor, altered, view
from fuzz.targets import SENTENCES, any_text, damaged_fst, whole_bundle
from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe import Arc, FstPipeError, Pipeline, kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import Options
from fst_pipe.reading.passages import Passage
from fst_pipe.stages.characters import characters
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.language_model import LanguageModel
from grammars.spelling.labels import EDGE
from grammars.spelling.cascade import PART, Call, entry_numbers, search_of

FIELDS = [struct.pack("<i", n) for n in (0, 1, 2, 45, -1, -2, 0x110000, 2**31 - 1)]
FIELDS += [struct.pack("<f", weight) for weight in (-5, 1e30, float("nan"), float("-inf"))]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged")


def test_a_damaged_fst_gets_a_message_or_does_no_harm(folder):
    random, refused = Random(0), 0
    for number in range(4 * len(whole_bundle(folder)[1])):
        places = (struct.pack("<I", random.getrandbits(31) * 2) for _ in range(4 ** (number % 5)))
        patches = b"".join(place + random.choice(FIELDS) for place in places)
        try:
            damaged_fst(bytes([number // 4]) + patches, folder)
        except FstPipeError as error:
            assert "damaged" in str(error)
            refused += 1
    assert refused


@pytest.mark.parametrize("value", [None, -1, 10**6, "x", [], [[]], {}])
def test_damaged_data_gets_a_message_or_does_no_harm(folder, value):
    whole, _ = whole_bundle(folder)
    refused = 0
    for key in whole.data["cascade"]:
        broken = altered(
            whole, {"cascade": json.loads(json.dumps(whole.data["cascade"] | {key: value}))}
        )
        try:
            Converter(broken, Options()).segmented([SENTENCES])
        except FstPipeError:
            refused += 1
    assert refused


def test_a_call_cannot_skip_the_edge_of_the_window():
    """A read beyond the window fails only under `make test-sanitized`."""
    french = Bundle.shipped("fr")
    calls = [Call(*fields)._replace(skips=EDGE) for fields in french.data[PART]["calls"]]
    damaged = altered(french, {PART: french.data[PART] | {"calls": calls}})
    search = search_of(damaged, characters(), "typos")
    for entry in entry_numbers(french, "typos").values():
        assert search.readings("", entry, inf, inf, 0) == []


def test_endings_with_cycles_that_read_nothing_do_not_hold_up_a_sentence():
    endings = pynini.Fst()
    endings.set_start(endings.add_state())
    for label in [0, 0, 0, 0, *map(ord, ascii_lowercase)]:
        endings.add_arc(0, pynini.Arc(label, label, 0, 0))
    damaged = altered(Bundle.shipped("en"), {f"{PART}/endings": endings})
    [[lattice]] = Converter(damaged, Options(noise="casual"))([Passage("important question", 0)])
    assert [arc.form for arc in lattice.best()] == ["important", "question"]


def test_a_model_is_not_composed_with_arcs_that_never_reach_the_end():
    arcs = [Arc(*states, "a", 0, 1, 0.0, "word") for states in [(0, 1), (0, 2), (3, 4)]]
    model = LanguageModel(view(acceptor("a").star), {}, unknown=1, sentence_start=2, sentence_end=3)
    with pytest.raises(ValueError, match="states"):
        kernel.composed_with_words(arcs, [ord("a")] * len(arcs), model, inf, 100)


@pytest.mark.parametrize("final", [-1, 2**31 - 1])
def test_a_final_state_out_of_range_is_refused_even_without_arcs(final):
    with pytest.raises(ValueError, match="states"):
        kernel.composed_with_tags([], [], final, view(acceptor("a")), inf, inf)


@settings(max_examples=150)
@given(
    st.binary(max_size=1),
    st.text(st.sampled_from("aAlL'-. \n\r\0é\u0301ﬁİ1\ue030😀\"") | st.characters()),
)
def test_any_text_gives_valid_lattices(choice, text):
    any_text(choice + text.encode(errors="ignore"), None)


def garbage(words):
    random = Random(0)
    return " ".join("".join(random.choices("aeiourstln", k=12)) for _ in range(words))


def test_ctrl_c_stops_a_long_call_and_leaves_the_pipeline_sound(request):
    # A run in the background starts with the signal ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    pipeline, text = Pipeline.load("fr"), garbage(4000)
    timer = threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        pipeline(text)
    assert pipeline(text[:500]) == Pipeline.load("fr")(text[:500])


def test_threads_that_share_a_pipeline_get_what_one_does(french):
    texts = [f"{SENTENCES} {garbage(number)}" for number in range(24)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(Pipeline.load("fr"), texts)) == list(map(french, texts))


def test_lattices_outlive_what_their_pipeline_remembers(french, monkeypatch):
    monkeypatch.setattr("fst_pipe.engine.converter._VOCABULARY_BYTES", 0)
    forgetful = Pipeline.load("fr")
    lattices = [forgetful(SENTENCES) for _ in range(3)]
    del forgetful
    assert lattices == [french(SENTENCES)] * 3
