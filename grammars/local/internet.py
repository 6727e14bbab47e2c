"""URLs and e-mail addresses. The value is the repaired form."""

import string

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars.alphabet import OTHER_SYMBOL, PICTOGRAPHIC, SPACES, UPPER
from fst_pipe.stages.local_grammars.families import Family

from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import compact, costing, mapping, minimal, one_of, text
from . import costs
from .characters import ALPHANUMERIC, LETTERS, caseless, digit, none_of, phrases, word_edge
from .domains import Domains, other_domains
from .settings import Settings

URL = Family("url", "_URL")
_NEVER_IN_PATH = SPACES + PICTOGRAPHIC + OTHER_SYMBOL + '<>"«»“”„…—|\\^`{}'
_BRACKETS = "()[]"
# At the end of a URL these belong to the sentence.
_SENTENCE_MARKS = ".,;:!?'*"


def urls(build: Build) -> Parts:
    data = Settings(build, "internet.toml")
    labels = (_label() + ".").plus
    host = labels + _any_domain()
    port = text(":") + digit() ** (2, 5)
    ip_address = digit() ** (1, 3) + (text(".") + digit() ** (1, 3)) ** 3
    user = one_of(ALPHANUMERIC + "._-:").plus + "@"
    server = user.ques + (host | ip_address | "localhost") + port.ques | _label() + port
    www = one_of(["www", "WWW", "Www"]) + digit().ques + "." + _stray_space().ques
    others = other_domains(build, data)
    listed = labels + (_in_either_case(data["domains"]) | _domain_of_path(others, data)) + port.ques
    # `fin.de` is a missing space, but not with a path, a digit or a third label. `7.am` is a time.
    numbered = _label() @ (one_of(ALPHANUMERIC + "-").star + digit() + _label().ques)
    unlike_words = (numbered + "." | _label() + "." + labels) + one_of(data["domains"])
    hour = digit() | one_of("01") + digit() | "2" + one_of("01234")
    time = hour + (text(".").ques + one_of("012345") + digit()).ques + "." + one_of(["am", "pm"])
    bare = labels + _in_either_case(_plain_domains(data)) + port.ques | unlike_words
    bare = pynini.difference(minimal(bare), minimal(time))
    bare, listed = minimal(bare), minimal(listed)

    def ending(site: pynini.Fst, site_of_path: pynini.Fst, before: pynini.Fst) -> pynini.Fst:
        alone = marked(before, compact(site), _host_end(), one_token=True)
        return alone | marked(before, compact(site_of_path) + _path(), _path_end(), one_token=True)

    scheme = _scheme(data)
    # Beside the other patterns, so long a list would give each state of the gates an arc a letter.
    site = minimal(one_of(LETTERS) + one_of(ALPHANUMERIC + "-") + _label())
    site += "." + one_of(others.plain)
    rare = costing(site, costs.POSSIBLE) | costing(_label() + "." + site, costs.LIKELY)
    rare = marked(_start("@/\\"), rare, _host_end(), one_token=True)
    return family_parts(URL.part("rare"), rare) | family_parts(
        URL,
        ending(
            scheme + server | www + host, scheme + (server | _label()) | www + host, word_edge()
        ),
        ending(costing(bare, costs.POSSIBLE), costing(listed, costs.POSSIBLE), _start("@/\\")),
    )


def emails(build: Build) -> Parts:
    data = Settings(build, "internet.toml")
    atom = one_of(ALPHANUMERIC + "_") + one_of(ALPHANUMERIC + "_%+-").star
    # Archives shorten the name to hide it: `jo...@example.org`.
    name = atom + (text(".") + atom).star + costing(text("..."), costs.MALFORMED).ques
    clean = "@" + (_label() + ".").plus + _any_domain()

    # With a fault, only a well-known domain tells an address from a mention or from two sentences.
    gap = delete(" ").ques
    spaced_at = delete(" ") + "@" + gap | "@" + delete(" ")
    at = "@" | costing(spaced_at | _disguised(data["at"], "@"), costs.MALFORMED)
    spaced_dot = delete(" ") + "." + gap | "." + delete(" ")
    dot = "." | costing(spaced_dot | _disguised(data["dot"], "."), costs.MALFORMED)
    host = _label() + (text(".") + _label()).star
    word_like = "." + one_of(data["domains"])
    faulty = at + host + (dot + one_of(_plain_domains(data)) | word_like)
    address = compact(name + (clean | faulty))
    pattern = marked(_start("%+"), address, _host_end(), one_token=True)
    return family_parts(Family("email", "_EMAIL"), pattern)


def _label() -> pynini.Fst:
    return minimal(one_of(ALPHANUMERIC) + one_of(ALPHANUMERIC + "-_").star)


def _any_domain() -> pynini.Fst:
    """In one case throughout, which leaves out the next sentence of `example.org.Then`."""
    small, capital = one_of(string.ascii_lowercase), one_of(string.ascii_uppercase)
    return small + small.plus | capital + capital.plus


def _domain_of_path(others: Domains, data: Settings) -> pynini.Fst:
    """A path leaves little doubt, so an ending longer than a country's needs no list."""
    short = one_of(domain for domain in others.plain + others.like_words if len(domain) == 2)
    small = one_of(string.ascii_lowercase)
    return minimal(pynini.difference(short | small**3 + small.star, one_of(data["never_domains"])))


def _plain_domains(data: Settings) -> list[str]:
    return [domain for domain in data["domains"] if domain not in data["domains_like_words"]]


def _in_either_case(domains: list[str]) -> pynini.Fst:
    return one_of([*domains, *(domain.upper() for domain in domains if len(domain) > 2)])


def _stray_space() -> pynini.Fst:
    return costing(delete(" "), costs.MALFORMED)


def _disguised(words: list[str], sign: str) -> pynini.Fst:
    gap = delete(" ").ques
    bracketed = delete(one_of("([{")) + phrases(words) + delete(one_of(")]}"))
    return gap + bracketed + insert(sign) + gap


def _scheme(data: Settings) -> pynini.Fst:
    name = caseless(one_of(data["schemes"]))
    misspelt = costing(caseless(mapping(data["damaged_schemes"])), costs.MALFORMED)
    damaged = pynini.cross(one_of(data["damaged_separators"]), "://")
    return compact((name | misspelt) + ("://" | costing(damaged, costs.MALFORMED)))


def _path() -> pynini.Fst:
    plain = none_of(_NEVER_IN_PATH + _BRACKETS)
    inner = (plain | text("(") + plain.star + ")").star
    balanced = text("(") + inner + ")" | text("[") + plain.star + text("]")
    last = none_of(_NEVER_IN_PATH + _BRACKETS + _SENTENCE_MARKS) | balanced
    return minimal("/" | one_of("/?#") + (plain | balanced).star + last) @ minimal(
        # `example.org?Yes` is a question and its answer; a query names a parameter.
        pynini.difference(none_of("").star, minimal(text("?") + none_of("=").star))
    )


def _path_end() -> pynini.Fst:
    return delete(one_of(_SENTENCE_MARKS).star + one_of(_NEVER_IN_PATH + _BRACKETS))


def _start(also_inside: str) -> pynini.Fst:
    """Where a name may begin: not in the middle of a longer one, but after `...` or `- `."""
    after_dash = none_of(ALPHANUMERIC + "_.") + "-"
    return delete(none_of(ALPHANUMERIC + "._-" + also_inside) | "..." | after_dash)


def _host_end() -> pynini.Fst:
    goes_on = "".join(char for char in ALPHANUMERIC if char not in UPPER)
    stop = text(".") + none_of(goes_on) | one_of("-_") + none_of(ALPHANUMERIC)
    return delete(none_of(ALPHANUMERIC + ".-_@") | stop)
