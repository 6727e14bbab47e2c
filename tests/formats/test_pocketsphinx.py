"""PocketSphinx itself, on the recordings of Debian's pocketsphinx-testdata, scored by sclite."""

import math
import re
import subprocess
import wave
from pathlib import Path

import pytest
from lattice_support import needs
from pocketsphinx import Decoder
from support import pipeline, run

from fst_pipe import read_lattices
from fst_pipe.lattice.acoustics import seconds_of

DATA = Path("/usr/share/pocketsphinx/test/data")
pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="install Debian's pocketsphinx-testdata")


def recognise(decoder, samples, path):
    decoder.start_utt()
    decoder.process_raw(samples, full_utt=True)
    decoder.end_utt()
    decoder.hyp()
    decoder.get_lattice().write_htk(str(path))


def test_words_have_the_recognisers_own_times(tmp_path):
    decoder = Decoder(loglevel="FATAL")
    recognise(decoder, (DATA / "goforward.raw").read_bytes(), tmp_path / "go.slf")
    [lattice] = read_lattices(tmp_path / "go.slf")
    timed = [(arc.form, *seconds_of(arc, lattice.times)) for arc in lattice.best()]
    assert timed[0] == ("go", 0.46, 0.64)
    assert timed == [
        (word.word, word.start_frame / 100, (word.end_frame + 1) / 100)
        for word in decoder.seg()
        if word.word.isalpha()
    ]
    assert all(lattice.times[arc.source] <= lattice.times[arc.target] for arc in lattice.arcs)


def test_a_recording_picks_its_reading_from_the_spoken_lattice():
    """The speaker says `six ninety two`, which is not the likeliest reading."""
    [lattice] = pipeline("en", spoken=True, correct=False)("33, 4 or 692.")
    assert " ".join(arc.form for arc in lattice.best()).endswith("six hundred ninety two")
    decoder = Decoder(lm=None, bestpath=False, loglevel="FATAL")
    steps = [(arc.source, arc.target, math.exp(-arc.cost), arc.form) for arc in lattice.arcs]
    known = [step for step in steps if decoder.lookup_word(step[3])]
    decoder.add_fsg("text", decoder.create_fsg("text", 0, lattice.final, known))
    decoder.activate_search("text")
    decoder.start_utt()
    decoder.process_raw((DATA / "numbers.raw").read_bytes(), full_utt=True)
    decoder.end_utt()
    assert decoder.hyp().hypstr == "thirty three four or six ninety two"


@needs("sctk", "sctk")
def test_word_errors_on_five_recordings(tmp_path):
    decoder = Decoder(loglevel="FATAL")
    (tmp_path / "heard").mkdir()
    for path in sorted(DATA.glob("librivox/*.wav")):
        with wave.open(str(path)) as audio:
            samples = audio.readframes(audio.getnframes())
        recognise(decoder, samples, tmp_path / "heard" / f"{path.stem}.slf")
    reference = re.sub("</?s> ", "", (DATA / "librivox/transcription").read_text())
    (tmp_path / "said.trn").write_text(reference)

    def errors(*flags):
        source = "--from", "slf", "--no-analysis", "--keep-ids", "heard"
        run("convert", *source, "-o", "heard.trn", *flags, cwd=tmp_path)
        sclite = "sctk sclite -r said.trn trn -h heard.trn trn -i rm -o rsum stdout"
        report = subprocess.check_output(sclite.split(), cwd=tmp_path, text=True)
        sentences, words, *_, wrong, _ = re.findall(r"\d+", re.search(r"\| Sum .*", report)[0])
        assert (sentences, words) == ("5", "71")
        return int(wrong)

    assert errors("--consensus") <= errors() <= 27
