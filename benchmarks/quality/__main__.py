"""Print the accuracy tables of docs/quality.md, with the peers run on the same files.

A figure in parentheses is a peer's. What needs a missing file or peer is left out, with a note.
"""

import argparse
import tempfile
from pathlib import Path

from benchmarks.quality import (
    calibration,
    compounds,
    downstream,
    entities,
    languages,
    names,
    planted,
    segmentation,
    specialist,
    speech,
    spelling,
    tags,
    texts,
    values,
)
from benchmarks.quality.study import LANGUAGES, Study
from benchmarks.scripts import add_data_flag, run

SUITES = {
    "segmentation": segmentation.by_rules,
    "learned": segmentation.learned,
    "spelling": spelling.alone,
    "planted": planted.in_sentences,
    "texts": texts.corrected_by_people,
    "markdown": texts.technical_markdown,
    "specialist": specialist.spoilt_and_fixed,
    "calibration": calibration.of_corrections,
    "downstream": downstream.with_a_model_of_the_domain,
    "names": names.from_a_list,
    "entities": entities.on_the_best_path,
    "values": values.of_entities,
    "speech": speech.both_ways,
    "languages": languages.of_sentences,
    "tags": tags.and_chunks,
    "french-model": tags.beside_the_french_model,
    "des": tags.readings_of_des,
    "compounds": compounds.marked_in_treebanks,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks.quality", description=__doc__)
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help=f"{', '.join(SUITES)} (default: all)")
    add("--lang", default=",".join(LANGUAGES), help="the languages (default: %(default)s)")
    add("--no-peers", action="store_true", help="measure fst-pipe alone")
    add(
        "--hunspell-pairs",
        type=int,
        default=300,
        metavar="N",
        help="Hunspell takes 0.1 s a word, so it gets N pairs a language (default: %(default)s)",
    )
    add_data_flag(parser)
    arguments = parser.parse_intermixed_args()
    langs = list(dict.fromkeys(arguments.lang.split(",")))
    for what, given, known in ("suite", arguments.suites, SUITES), ("language", langs, LANGUAGES):
        if unknown := [name for name in given if name not in known]:
            parser.error(f"no {what} is named {unknown[0]!r}. Choose from: {', '.join(known)}.")
    if arguments.hunspell_pairs < 1:
        parser.error("--hunspell-pairs must be 1 or more.")
    if not arguments.data.is_dir():
        parser.error(f"{arguments.data} is no folder. docs/quality.md says what DATA should hold.")
    with tempfile.TemporaryDirectory() as scratch:
        study = Study(
            arguments.data, langs, Path(scratch), not arguments.no_peers, arguments.hunspell_pairs
        )
        for name in arguments.suites or SUITES:
            print(f"## {name}\n", flush=True)
            blocks = [block for block in SUITES[name](study) if block] + study.take_notes()
            for block in blocks or [f"Note: nothing to measure for --lang {arguments.lang}."]:
                print(f"{block}\n", flush=True)


if __name__ == "__main__":
    run(main)
