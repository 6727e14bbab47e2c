"""Adapts the options to each language of a mixed text, since not all support every option."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import families_of, optional_names
from fst_pipe.engine.language import ODDS
from fst_pipe.engine.options import Options
from fst_pipe.errors import UsageError


def check_support(languages: Sequence[str], options: Options) -> None:
    """Refuse an option that none of the languages supports.

    Bundles are opened only if such an option is set.
    """
    for tag in options.regions:
        families_of(Bundle.shipped(tag.partition("-")[0]), [tag])  # Raises, with the remedy.
    if not (options.without or options.special_words or options.tag or options.chunk):
        return
    bundles = list(map(Bundle.shipped, languages))
    _check_names("grammar", options.without, _grammars, bundles)
    sets = filter(None, [options.special_words])
    _check_names("set of special words", sets, _special_word_sets, bundles)
    for tool in _tools_wanted(options):
        if not any(tool in _tools(bundle) for bundle in bundles):
            raise UsageError(
                f"none of {', '.join(languages)} has a {tool}. Add a language that has one to "
                "--lang, or convert one language with a --bundle of your own."
            )


def supported(bundle: Bundle, options: Options) -> tuple[Options, list[str]]:
    """The options for one language, and what its lattices will lack."""
    lacking = [tool for tool in _tools_wanted(options) if tool not in _tools(bundle)]
    special_words = options.special_words
    if special_words and special_words not in _special_word_sets(bundle):
        lacking.append(f"special words named {special_words!r}")
        special_words = None
    compounds = options.compounds
    if compounds == "likely" and ODDS not in bundle:
        lacking.append("odds of compounds")
        compounds = "parts"
    tag = (options.tag or options.chunk) and "tagger" not in lacking
    own = replace(
        options,
        without=tuple(name for name in _grammars(bundle) if name in options.without),
        special_words=special_words,
        compounds=compounds,
        tag=tag,
        chunk=tag and options.chunk and "chunker" not in lacking,
    )
    return own, lacking


def _check_names(
    what: str, names: Iterable[str], offered: Callable[[Bundle], list[str]], bundles: list[Bundle]
) -> None:
    known = sorted({name for bundle in bundles for name in offered(bundle)})
    if unknown := sorted(set(names) - set(known)):
        choice = ", ".join(known) or "none"
        raise UsageError(f"no {what} is named {unknown[0]!r}. These languages have: {choice}.")


def _grammars(bundle: Bundle) -> list[str]:
    return optional_names(families_of(bundle))


def _special_word_sets(bundle: Bundle) -> list[str]:
    return list(bundle.data.get("special_words", ()))


def _tools_wanted(options: Options) -> list[str]:
    if options.chunk:
        return ["tagger", "chunker"]
    return ["tagger"] if options.tag else []


def _tools(bundle: Bundle) -> list[str]:
    if "tagger" not in bundle:
        return []
    return ["tagger", "chunker"] if "chunker" in bundle.data else ["tagger"]
