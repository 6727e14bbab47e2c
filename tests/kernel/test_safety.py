"""No bundle and no text may crash the kernel, and it must stop when it is told to."""

import json
import os
import signal
import struct
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from math import inf
from random import Random
from string import ascii_lowercase

import pynini
import pytest
import pywrapfst
from fst_support import altered
from fuzz.targets import ARPA, SENTENCES, any_text, damaged_fst, whole_bundle
from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe import Arc, FstPipeError, Lattice, Pipeline, kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.options import Options, part_for
from fst_pipe.reading.passages import Passage
from grammars.spelling.labels import EDGE

PART = part_for("typos")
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


def test_the_fsts_to_damage_are_of_both_types_and_include_the_ranker_s(folder):
    types = {name: type(kernel.view_of(sound)) for name, sound in whole_bundle(folder)[1]}
    assert types["compounds"] is types["ranker/words/latin"] is kernel.Acceptor
    assert types["ranker/analyses"] is kernel.Fst


def test_a_damaged_compact_acceptor_is_refused_or_safe_for_openfst(folder):
    words = pynini.union("ab", "abc", "b").optimize()
    sound = pywrapfst.convert(words, "compact_unweighted_acceptor").write_to_string()
    assert kernel.view_of(sound).checked_bytes() == sound
    for size in range(len(sound)):
        with pytest.raises(FstPipeError):
            kernel.view_of(sound[:size])
    refused = 0
    for at, field in product(range(len(sound) - 3), FIELDS):
        broken = altered(whole_bundle(folder)[0], {"words": sound[:at] + field + sound[at + 4 :]})
        try:
            fst = broken.fst("words")
        except FstPipeError:
            refused += 1
            continue
        states = set(fst.states())
        assert {arc.nextstate for state in states for arc in fst.arcs(state)} <= states
    assert refused


@pytest.mark.parametrize("part", ["correction", "occurrence", "ceilings", "bars"])
@pytest.mark.parametrize(
    "conjunction",
    [(1, [(-1, 0, 1)]), (1, [(10**6, 0, 1)]), (1, [(0, 0, inf)]), (inf, []), (1, [(0,)]), (1,)],
)
def test_a_ranker_that_cannot_be_is_refused(folder, part, conjunction):
    whole, _ = whole_bundle(folder)
    broken = altered(whole, {"ranker": whole.data["ranker"] | {part: [conjunction]}})
    with pytest.raises(FstPipeError, match="damaged"):
        Converter(broken, Options())([Passage(SENTENCES, 0)])


@pytest.mark.parametrize("part", ["cascade", "ranker", "ranker/features", "ranker/foreign"])
@pytest.mark.parametrize("value", [None, -1, 10**6, "x", [], [[]], {}])
def test_damaged_data_gets_a_message_or_does_no_harm(folder, part, value):
    whole, _ = whole_bundle(folder)
    refused = 0
    for key in whole.data[part]:
        broken = altered(whole, {part: json.loads(json.dumps(whole.data[part] | {key: value}))})
        try:
            Converter(broken, Options())([Passage(SENTENCES, 0)])
        except FstPipeError:
            refused += 1
    assert refused


def test_a_call_cannot_skip_the_edge_of_the_window():
    """A read beyond the window fails only under `make test-sanitized`."""
    french = Bundle.shipped("fr")
    calls = [call | {"skips": EDGE} for call in french.data[PART]["calls"]]
    damaged = altered(french, {PART: french.data[PART] | {"calls": calls}})
    search = kernel.Search(damaged, PART)
    for entry in range(len(french.data[PART]["entries"])):
        assert search.readings("", entry, inf, inf, 0) == []


def test_endings_with_cycles_that_read_nothing_do_not_hold_up_a_sentence():
    endings = pynini.Fst()
    endings.set_start(endings.add_state())
    for label in [0, 0, 0, 0, *map(ord, ascii_lowercase)]:
        endings.add_arc(0, pynini.Arc(label, label, 0, 0))
    damaged = altered(Bundle.shipped("en"), {f"{PART}/endings": endings})
    [[lattice]] = Converter(damaged, Options(noise="casual"))([Passage("important question", 0)])
    assert [arc.form for arc in lattice.best()] == ["important", "question"]


def lattice_over(*states):
    arcs = [Arc(*pair, "a", 0, 1, 0.0, "word") for pair in states]
    return Lattice("made", "fr", 0, 1, "a", [(0, 1)], arcs)


@pytest.mark.parametrize("tag", [False, True])
@pytest.mark.parametrize(
    "states", [[(0, 1), (0, 2), (3, 4)], [], [(0, -1)], [(-1, 0)], [(0, 2**31 - 1)]]
)
def test_no_model_is_composed_with_arcs_that_never_reach_the_end(states, tag, tmp_path):
    (tmp_path / "model.arpa").write_text(ARPA)
    options = {"tag": True} if tag else {"lm": tmp_path / "model.arpa"}
    with pytest.raises(ValueError, match="states"):
        Pipeline.load("fr", **options).analyse(lattice_over(*states))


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
    monkeypatch.setattr("fst_pipe.engine.language._CACHE_BYTES", 0)
    forgetful = Pipeline.load("fr")
    lattices = [forgetful(SENTENCES) for _ in range(3)]
    del forgetful
    assert lattices == [french(SENTENCES)] * 3
