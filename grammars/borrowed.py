"""Parts that are alike in every language, which a user's language takes from a shipped bundle.

That spares it their downloads, some of which need npm.
"""

from fst_pipe.engine.bundle import MANIFEST, Bundle

from .build.step import Build, Parts, mutable
from .ranker.attested import LATIN, TERMS

_LENDER = "en"
_SOURCES = "scientific-terms", "word-list", "software-terms", "latin"


def terms_and_latin(build: Build) -> Parts:
    bundle = lender()
    build.files_read.add(bundle.folder / MANIFEST)
    build.sources_read.update(_SOURCES)
    return {name: mutable(bundle.fst(name)) for name in (TERMS, LATIN)}


def lender() -> Bundle:
    return Bundle.shipped(_LENDER)
