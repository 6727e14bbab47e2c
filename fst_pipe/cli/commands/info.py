"""Describe a bundle: its sources and their licences, its local grammars, and its FSTs.

examples:
  fst-pipe info --lang fr
  fst-pipe info --bundle medical
"""

import argparse

from fst_pipe.cli.flags import add_bundle_flags, bundle_from
from fst_pipe.engine.bundle import Bundle, shipped_languages, user_bundles, user_languages
from fst_pipe.engine.families import families_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_bundle_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    bundle = bundle_from(arguments)
    manifest = bundle.manifest
    print(f"{manifest['name']} ({bundle.lang}), format {manifest['format_version']}")
    print(f"folder: {bundle.folder}")
    print(f"shipped languages: {', '.join(shipped_languages())}")
    if own := user_languages():
        print(f"your languages: {', '.join(own)}, in {user_bundles()}")
    _print_sources(bundle)
    print("\nlocal grammars:")
    for name, word in {each.name: each.special_word for each in families_of(bundle)}.items():
        print(f"  {name:32}{word}".rstrip())
    if regions := bundle.data.get("regions"):
        print(f"\nregions: {', '.join(regions)}")
    print("\nFSTs:")
    for name, size in manifest["fsts"].items():
        print(f"  {name:32}{size['states']:9,} states{size['arcs']:11,} arcs")


def _print_sources(bundle: Bundle) -> None:
    """Print what the bundle was made from, with the user's additions."""
    print("\nsources:")
    for source in bundle.manifest["sources"]:
        print(f"  {source['credit']}\n    {source['requirement']}; {source['licence']}")
    if credit := bundle.data.get("tagger_credit"):
        print(f"  tagger: {credit}")
    for remark in bundle.data.get("context/credit", ()):
        print(f"  context: {remark}")
    if "additions" in bundle.manifest:
        print("\nadded to the shipped bundle:")
        for addition in bundle.manifest["additions"]:
            print(f"  {addition['kind']:32}{addition['file']}")
