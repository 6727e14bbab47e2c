"""`compile --new`: writes a language's folder of data, and compiles it."""

import shutil
import tempfile
from pathlib import Path

from fst_pipe.engine.bundle import Bundle, check_replaceable
from fst_pipe.errors import FstPipeError

from ..build.language import LANGUAGE_FILE, Language
from ..build.log import Log
from ..build.runner import compile_language
from ..cldr.locales import Cldr
from ..cldr.money import Money
from ..data import distinct
from . import models
from .abbreviations import write_abbreviations
from .borders import write_borders
from .contractions import write_compounds, write_contractions
from .entities import write_entities
from .folder import Folder
from .frequencies import write_frequencies
from .letters import write_alphabet, write_variants
from .material import WORD, Material
from .script import Script
from .spelling import write_spelling
from .word_classes import write_corpus_data, write_word_classes

_MAKEFILE = """\
FST_PIPE ?= fst-pipe

.PHONY: all
all:
\t$(FST_PIPE) compile --data . $(if $(BUNDLE),-o "$(BUNDLE)")
"""
# As rare as the longer marks of lexicon/shared/words.tsv.
_OWN_TOKEN = 9


def new_language(code: str, material: Material, bundle: Path, data: Path | None = None) -> None:
    """Write the bundle, and keep its sources in `data` if that is given."""
    check_replaceable(bundle)
    if data and data.exists() and not (data.is_dir() and not any(data.iterdir())):
        raise FstPipeError(f"{data} exists, and may hold your edits. Name a new folder.")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Folder(Path(scratch, code))
        folder.path.mkdir()
        derive(folder, code, material)
        if data:
            # Should a file fail to compile, the error names a copy that stays.
            folder.path = shutil.copytree(folder.path, data, dirs_exist_ok=True)
        language, draft = Language(folder.path), Path(scratch, "draft")
        log = Log(language)
        if material.held_out:
            for learn in models.write_context, models.write_fitted_ranker:
                compile_language(language, draft, log, is_draft=True)
                learn(folder, Bundle(draft), material)
        compile_language(language, bundle, log)


def derive(folder: Folder, code: str, material: Material) -> None:
    """Write all the files that need no bundle."""
    dictionary = material.dictionary.path
    cldr = Cldr(code, dictionary.stem)
    for file in dictionary, dictionary.with_suffix(".aff"):
        shutil.copyfile(file, folder.path / f"{code}{file.suffix}")
    folder.toml(
        LANGUAGE_FILE,
        f"A language of fst-pipe, from {dictionary.name}. Edit any file here, and run `make`.",
        {
            "name": cldr.name,
            "code": code,
            "dictionary": f"{code}.dic",
            "credit": f"The Hunspell dictionary {dictionary.stem}",
        },
    )
    comment = f"`make` compiles this folder for `--lang {code}`, and `make BUNDLE=path` elsewhere."
    folder.write("Makefile", comment, _MAKEFILE)

    commonest = write_frequencies(folder, code, material)
    write_variants(folder, material)
    write_spelling(folder, material)
    models.write_cautious_ranker(folder, code)
    write_entities(folder, cldr, material, commonest)
    write_abbreviations(folder, material, cldr.abbreviations())
    script = Script.named(cldr.script)
    tokens = write_borders(folder, material, script)
    marks = [token for token in tokens if not WORD.search(token)]
    money = Money(cldr)
    folder.table(
        "words.tsv",
        "Forms that the dictionary lacks. Columns: form, then optionally its cost (−ln p).",
        (
            (token, _OWN_TOKEN)
            for token in distinct([*tokens, *script.marks, *map(money.sign, money.own)])
        ),
    )
    write_word_classes(folder, material, commonest, marks, script, cldr.quotation_marks())
    write_corpus_data(folder, code, material, commonest)
    write_contractions(folder, material)
    write_compounds(folder, material.sentences)
    if material.treebanks:
        models.write_tagger(folder, material)
    write_alphabet(folder, material)
