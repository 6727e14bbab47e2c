"""What the fuzzer calls. A target takes any bytes, and may raise only FstPipeError."""

import json
import struct
import zlib
from contextlib import suppress
from functools import cache, partial
from xml.parsers import expat

import pynini
import pywrapfst
from fst_support import altered, released_files
from support import ROOT, assert_valid, pipeline

from fst_pipe import FstPipeError, read_lattices, write_lattices
from fst_pipe.engine import bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.language_model import Rescorer
from fst_pipe.engine.options import Options
from fst_pipe.engine.speller import Speller
from fst_pipe.formats import FORMATS, READABLE, writer_for
from fst_pipe.formats.options import FormatOptions
from fst_pipe.reading.documents import Text, json_lines, xml_elements
from fst_pipe.reading.documents.records import Fields
from fst_pipe.reading.passages import Passage
from fst_pipe.reading.spreadsheets import read_user_table
from grammars.custom import words
from grammars.entities.abbreviations import abbreviation_family
from grammars.ranker.model import FEATURES, ranker_parts, read_model
from grammars.spelling.context import context_parts
from grammars.spelling.noises import Noise, rule_parts
from grammars.spelling.rule_file import read_rules
from grammars.spelling.settings import SETTINGS, Settings
from grammars.tagging.tagger import tagger_parts

FOUND = ROOT / "tests/fuzz/found"
SENTENCES = (
    "Il mange mange une pomme de terre, du pain et l'ecole (LE) ; M. Zorg veut 2,5mg/j.\n"
    "Prend-il le trai-\ntement anti-chat ? a@b.fr : UNEMAISON, mai son, qu il, peut-être ;"
)
WORDS = "<eps> 0\ndu 1\nde 2\nle 3\npain 4\n3 5\nmai 6\n<unk> 7\n"
ARPA = (
    "\\data\\\nngram 1=5\nngram 2=3\nngram 3=1\n\n"
    "\\1-grams:\n-99 <s> -0.3\n-1 </s>\n-2 <unk>\n-0.7 du -0.2\n-0.9 pain -0.1\n\n"
    "\\2-grams:\n-0.2 <s> du -0.4\n-0.3 du pain\n-0.1 pain </s>\n\n"
    "\\3-grams:\n-0.1 <s> du pain\n\n\\end\\\n"
)


def saved(data, folder, name="in"):
    (folder / name).write_bytes(data)
    return folder / name


def lattices(format, data, folder):
    """What a reader accepts must keep the contract, and suit the analyser and every writer."""
    table = saved(WORDS.encode(), folder, "words.txt")
    for read in read_lattices(saved(data, folder), format, from_symbols=table):
        for lattice in read, read.pruned(1), pipeline().analyse(read):
            assert_well_formed(lattice)
            for writer in writers():
                with suppress(FstPipeError):
                    writer.render(lattice)


@cache
def writers():
    return [writer_for(name, FormatOptions()) for name in FORMATS]


def assert_well_formed(lattice):
    arcs = lattice.arcs
    assert arcs == sorted(arcs)
    assert {arc.source for arc in arcs} == set(range(lattice.final))
    assert {arc.target for arc in arcs} == set(range(1, lattice.final + 1))
    assert all(arc.form and 0 <= arc.cost < float("inf") for arc in arcs)
    assert all(lattice.start <= arc.start <= arc.end <= lattice.end for arc in arcs)


def lattice_seeds(format, folder):
    table = saved(WORDS.encode(), folder, "words.txt")
    timed = saved(b"N=2 L=1\nI=0 t=0\nI=1 t=0.5\nJ=0 S=0 E=1 W=du a=-1\n", folder, "in.slf")
    for some in pipeline()("du 3 mai"), pipeline(chunk=True)("pain"), read_lattices(timed):
        write_lattices(some, folder / "seed", format, symbols=table)
        yield (folder / "seed").read_bytes()


def spelling_rules(data, folder):
    settings = Settings(**french_data()[SETTINGS])
    rules = read_rules(saved(data, folder))
    with pynini.default_token_type("utf8"):
        rule_parts([], {"typos": Noise(rules, settings)})


@cache
def french_data():
    return bundle.Bundle.shipped("fr").data


def word_list(data, folder):
    rows = read_user_table(saved(data, folder), None, [("form", "word"), ("count",)])
    draft = SimpleDraft()
    with pynini.default_token_type("utf8"):
        words.add_words(draft, rows)
        words.word_parts(draft)


def abbreviations(data, folder):
    if rows := read_user_table(saved(data, folder), None, [("form",)]):
        with pynini.default_token_type("utf8"):
            abbreviation_family(rows)


class SimpleDraft:
    """A bundle being extended, with one word in place of a language's."""

    def __init__(self):
        self.new_words, self.new_compounds = {}, []

    def __contains__(self, name):
        return False

    def fst(self, name):
        return pynini.accep("a")

    def lexicon(self):
        return self.fst("lexicon")


def tagger_model(data, folder):
    with pynini.default_token_type("utf8"):
        tagger_parts(saved(data, folder))


def context_model(data, folder):
    with pynini.default_token_type("utf8"):
        context_parts(saved(data, folder))


def ranker_model(data, folder):
    """A model that is accepted must price a sentence's corrections."""
    whole, _ = whole_bundle(folder)
    clues = whole.data[FEATURES]["clues"]
    model = read_model(saved(data, folder), clues)
    ranked = altered(whole, ranker_parts(clues, {model.noise: model.weights}))
    for lattice in Converter(ranked, Options(noise=model.noise))([Passage(SENTENCES, 0)])[0]:
        assert_well_formed(lattice)


def arpa_model(data, folder):
    """A model that is accepted must rank a lattice. A file's name keys the cache of models."""
    path = saved(data, folder, f"{zlib.crc32(data):08x}.arpa")
    try:
        rescorer = Rescorer(Options(lm=path))
    finally:
        path.unlink()
    [lattice] = pipeline()("du pain de Zorg")
    assert_well_formed(rescorer(lattice))


def small_bundle(folder):
    if not (folder / "small").exists():
        description = {"lang": "xx", "name": "Small", "sources": [], "data": {"key": 1}}
        fsts = {"word": pywrapfst.convert(pynini.accep("a"), "const")}
        bundle.write_bundle(folder / "small", description, fsts, {})
    return [(folder / "small" / name).read_bytes() for name in (bundle.MANIFEST, bundle.ARCHIVE)]


def loaded_bundle(data, folder):
    """The manifest, a NUL, then the archive."""
    manifest, _, archive = data.partition(b"\0")
    saved(manifest, folder, bundle.MANIFEST)
    saved(archive, folder, bundle.ARCHIVE)
    loaded = bundle.Bundle(folder)
    for name in loaded.manifest["fsts"]:
        loaded.view(name).transduce("a")
    loaded.data.get("key")


def resealed_manifest(data, folder):
    """A manifest that another program wrote: its checksum is right, whatever it holds."""
    with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
        manifest = json.loads(data)
        manifest["checksums"][bundle.MANIFEST] = bundle._manifest_checksum(manifest)
        data = json.dumps(manifest).encode()
    loaded_bundle(data.replace(b"\0", b"") + b"\0" + small_bundle(folder)[1], folder)


def resealed_archive(data, folder):
    """The same for the archive."""
    manifest = json.loads(small_bundle(folder)[0])
    manifest["checksums"][bundle.ARCHIVE] = f"crc32:{zlib.crc32(data):08x}"
    loaded_bundle(json.dumps(manifest).encode() + b"\0" + data, folder)


@cache
def whole_bundle(folder):
    """A small one that has every stage, and the bytes of the FSTs that they use."""
    whole = bundle.Bundle(released_files(folder / "released") / "bundle")
    names = sorted(whole.manifest["fsts"].keys() - {"lexicon", "variants"})
    # An old bundle has no compact acceptor, so each that could be one is made one.
    return whole, [(name, bundle.stored(name, whole.fst(name)).serialised) for name in names]


def damaged_fst(data, folder):
    """A byte chooses an FST. Then each 8 bytes give a place in it, and 4 bytes to put there."""
    whole, fsts = whole_bundle(folder)
    name, sound = fsts[data[0] % len(fsts) if data else 0]
    damaged = bytearray(sound)
    for place, field in struct.iter_unpack("<I4s", data[1 : 1 + (len(data) - 1) // 8 * 8]):
        # An even place counts whole fields from the end, where the arcs are.
        at = len(sound) - 4 - 2 * place % (len(sound) - 4) if place % 2 == 0 else place % len(sound)
        damaged[at : at + 4] = field
    broken = altered(whole, {name: bytes(damaged)})
    Speller(broken)("Unemaisson", 5)
    tags = name in ("tagger", "morphology", "guesser") or name.startswith("chunk")
    for lattice in Converter(broken, Options(chunk=tags))([Passage(SENTENCES, 0)])[0]:
        writer_for("jsonl", FormatOptions()).render(lattice)
        lattice.nbest(2)


def any_text(data, _):
    """The first byte chooses a language and options."""
    choice = data[0] if data else 0
    options = [{}, {"threshold": 2}, {"presplit": True}, {"correct": False}][choice // 5 % 4]
    text = data[1:].decode(errors="surrogateescape")
    lattices = pipeline(["fr", "en", "de", "es", "it"][choice % 5], **options)(text)
    for lattice in lattices:
        json.loads(b"{%b}" % writer_for("jsonl", FormatOptions()).render(lattice))
    assert_valid(lattices, text)


def xml_document(data, folder):
    """The copy stays well formed with an element at each place where annotation would go."""
    _, *pieces = xml_elements.read(saved(data, folder), "in", None, ["p"], copy=True)
    copy = "".join(piece if isinstance(piece, str) else "<mark/>" for piece in pieces)
    expat.ParserCreate("utf-8").Parse(copy, True)


def text_jsonl(data, folder):
    for text in json_lines.read(saved(data, folder), "in", None, Fields("a.text")):
        if isinstance(text, Text):
            "".join([text.name, *text.blocks]).encode()


def given(*seeds):
    return lambda _: [seed.encode() for seed in seeds]


# Each target, and what makes the sound inputs that the fuzzer starts from.
TARGETS = {name: (partial(lattices, name), partial(lattice_seeds, name)) for name in READABLE} | {
    "spelling-rules": (
        spelling_rules,
        given(
            "# Spelling rules, format 1\nf\tph\t^\t[ae]\t2.5\t1\tsound\tnote\n",
            "XY\tYX\t\t$\t3\ne\té\t\t\t1\t0\taccent\n",
        ),
    ),
    "word-list": (word_list, given('sep=;\nword;count\n"IL-6";1 200\nà peu;2,5\nTotal;3\n')),
    "abbreviations": (abbreviations, given("M.\tbefore-capital\netc.\tmay-end\nav. J.-C.\n")),
    "tagger-model": (
        tagger_model,
        given(
            "fst-pipe tagger\t1\ncredit\tnone\ncategory\t1\tNOUN\t_\nfeatures\t0\tNumber=Plur\n"
            "category\t2\tDET\tDefinite=Def\tles\nw\tles\t1\t2\t0\tle\nw\tJeux\t1\t1\t0\tjeu\n"
            "w\tpains\t7\t1\t0\tpain\nt\t0\t0\t1\t7\nt\t0\t1\t0\t7\n"
            "t\t0\t0\t2\t1\nt\t0\t2\t1\t1\nt\t2\t1\t0\t1\n"
        ),
    ),
    "context-model": (
        context_model,
        given(
            "fst-pipe context\t1\n# none\nword\t\t0\t9\nending\t\t1\t7\nword\tle\t1\t5\n"
            "words\t0\t9\t1 1\t0 4\nclasses\t0\t9\t1\t8\nclasses\t0 1\t8\t0 1\t2 6\n"
        ),
    ),
    "ranker-model": (
        ranker_model,
        given(
            "# none\nranker\t1\nlang\tfr\nnoise\ttypos\nbias\t2\ngain\t1\nword_context\t0.5\n"
            "unknown * length[7:3]\t-0,5\nname * repeats[0:2]\t1\n"
        ),
    ),
    "arpa": (arpa_model, given(ARPA, ARPA.replace(" ", "\t").replace("\n", "\r\n"))),
    "bundle": (loaded_bundle, lambda folder: [b"\0".join(small_bundle(folder))]),
    "manifest": (resealed_manifest, lambda folder: small_bundle(folder)[:1]),
    "archive": (resealed_archive, lambda folder: small_bundle(folder)[1:]),
    "fst": (damaged_fst, lambda folder: [bytes([n]) for n in range(len(whole_bundle(folder)[1]))]),
    "text": (
        any_text,
        given(*(f"{n}{SENTENCES} « euh » le 3 mai à 12h30 :-) ﬁn\r" for n in range(10))),
    ),
    "xml": (
        xml_document,
        given(
            '<?xml version="1.0" encoding="latin1"?><!DOCTYPE d [<!ENTITY e "x">]><d><p>a<br/>&e;'
            '<![CDATA[b]]>\n<macaon xmlns=""><s/></macaon></p><p/></d>'
        ),
    ),
    "text-jsonl": (text_jsonl, given('{"id": 1, "a": {"text": "b\\ud83d"}}\n')),
}
