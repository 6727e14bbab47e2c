"""The English tagger: the counts of EWT and GUM, with LemmInflect's inflections."""

import gzip
from collections.abc import Iterator

from ..build import Build, Parts
from ..tagging.dictionary import Codes, Dictionary, Entry, dictionary_of, paradigm
from ..tagging.tagger import shipped_tagger

# For each word class: its tag, and the codes of the lemma and of each column after it.
_CLASSES = {
    "noun": ("NOUN", ["NN", "NNS"]),
    "adj": ("ADJ", ["JJ", "JJR", "JJS"]),
    "adv": ("ADV", ["RB", "RBR", "RBS"]),
    "verb": ("VERB", ["VB VBP imperative", "VBD", "VBN", "VBG gerund", "VBZ"]),
}


def english_tagger(build: Build) -> Parts:
    return shipped_tagger(build, dictionary)


def dictionary(build: Build) -> Dictionary:
    return dictionary_of(build, _entries(build))


def _entries(build: Build) -> Iterator[Entry]:
    codes = Codes(build)
    [table] = build.source("lemminflect").read("lemminflect/resources/infl_lu.csv.gz")
    for line in gzip.decompress(table).decode().splitlines():
        lemma, word_class, *columns = line.split(",")
        tag, names = _CLASSES[word_class]
        spellings = [[lemma], *(column.split("/") for column in columns)]
        if tag == "VERB" and spellings[2] == [""]:
            # The source leaves out a participle that is spelt as the past tense.
            spellings[2] = spellings[1]
        elif tag == "NOUN":
            tag = "PROPN" if lemma[0].isupper() else tag
            # A mass noun is listed as its own plural, beside the true one.
            spellings[1] = [form for form in spellings[1] if form != lemma] or spellings[1]
        cells = (
            (form, codes[code,])
            for own, forms in zip(names, spellings, strict=False)
            for code in own.split()
            for form in forms
            # `midwives` is listed under `mid-wife` too.
            if form and (not form.isalpha() or lemma.isalpha())
        )
        yield from paradigm(lemma, tag, cells)
