"""No bundle and no text may crash the kernel, and it must stop when it is told to."""

import json
import os
import signal
import struct
import threading
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from fst_support import altered
from fuzz.targets import SENTENCES, any_text, damaged_fst, whole_bundle
from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe import FstPipeError, Pipeline
from fst_pipe.options import Options
from fst_pipe.stages.converter import Converter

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
    monkeypatch.setattr("fst_pipe.stages.converter._VOCABULARY_BYTES", 0)
    forgetful = Pipeline.load("fr")
    lattices = [forgetful(SENTENCES) for _ in range(3)]
    del forgetful
    assert lattices == [french(SENTENCES)] * 3
