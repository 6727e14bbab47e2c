"""URLs and e-mail addresses. The value is the repaired form."""

import string

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from ..alphabet import OTHER_SYMBOL, PICTOGRAPHIC, SPACES, alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import compact, costing, mapping, minimal, one_of, text
from . import costs
from .characters import caseless, digit, none_of, phrases, word_edge
from .contexts import excluding
from .domains import Domains, other_domains
from .settings import Settings

URL = Family("url", "_URL")
_NEVER_IN_PATH = SPACES + PICTOGRAPHIC + OTHER_SYMBOL + '<>"«»“”„…—|\\^`{}'
_BRACKETS = "()[]"
# At the end of a URL these belong to the sentence.
_SENTENCE_MARKS = ".,;:!?'*"


def urls(build: Build) -> Parts:
    data = Settings(build, "internet.toml")
    others = other_domains(build, data)
    # Rare domains have gates of their own: in the main ones, each state would get an arc a letter.
    rare = family_parts(URL.part("rare"), _rare_url(others))
    return rare | family_parts(URL, _announced_url(data), _bare_url(data, others))


def emails(build: Build) -> Parts:
    data = Settings(build, "internet.toml")
    atom = one_of(alphabet().alphanumeric + "_") + one_of(alphabet().alphanumeric + "_%+-").star
    # Archives shorten the name to hide it: `jo...@example.org`.
    name = atom + (text(".") + atom).star + costing(text("..."), costs.MALFORMED).ques
    clean = "@" + _labels() + _any_domain()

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


def _announced_url(data: Settings) -> pynini.Fst:
    """A URL that starts with a scheme or with `www.`, and so may have any domain."""
    host = _labels() + _any_domain()
    ip_address = digit() ** (1, 3) + (text(".") + digit() ** (1, 3)) ** 3
    user = one_of(alphabet().alphanumeric + "._-:").plus + "@"
    server = user.ques + (host | ip_address | "localhost") + _port().ques | _label() + _port()
    www = one_of(["www", "WWW", "Www"]) + digit().ques + "." + _stray_space().ques
    scheme = _scheme(data)
    return _url(
        word_edge(),
        site=scheme + server | www + host,
        site_before_path=scheme + (server | _label()) | www + host,
    )


def _bare_url(data: Settings, others: Domains) -> pynini.Fst:
    """A URL that only its domain shows to be one: `example.org`, `fin.de/page`."""
    labels, port = _labels(), _port()
    # `fin.de` is a missing space, but not with a path, a digit or a third label.
    numbered = _label() @ (one_of(alphabet().alphanumeric + "-").star + digit() + _label().ques)
    unlike_words = (numbered + "." | _label() + "." + labels) + one_of(data["domains"])
    site = labels + _in_either_case(_plain_domains(data)) + port.ques | unlike_words
    site = minimal(pynini.difference(minimal(site), minimal(_time_of_day())))
    domain_before_path = _in_either_case(data["domains"]) | _domain_of_path(others, data)
    return _url(
        _start("@/\\"),
        site=costing(site, costs.POSSIBLE),
        site_before_path=costing(minimal(labels + domain_before_path + port.ques), costs.POSSIBLE),
    )


def _rare_url(others: Domains) -> pynini.Fst:
    """A name of three characters or more and a domain that is not well known: `nyti.ms`."""
    site = minimal(one_of(alphabet().letters) + one_of(alphabet().alphanumeric + "-") + _label())
    site += "." + one_of(others.plain)
    graded = costing(site, costs.POSSIBLE) | costing(_label() + "." + site, costs.LIKELY)
    return marked(_start("@/\\"), graded, _host_end(), one_token=True)


def _url(before: pynini.Fst, *, site: pynini.Fst, site_before_path: pynini.Fst) -> pynini.Fst:
    alone = marked(before, compact(site), _host_end(), one_token=True)
    return alone | marked(before, compact(site_before_path) + _path(), _path_end(), one_token=True)


def _time_of_day() -> pynini.Fst:
    """`7.am` and `10.30.pm`, which look like hosts in Armenia and in Saint-Pierre."""
    hour = digit() | one_of("01") + digit() | "2" + one_of("01234")
    return hour + (text(".").ques + one_of("012345") + digit()).ques + "." + one_of(["am", "pm"])


def _port() -> pynini.Fst:
    return text(":") + digit() ** (2, 5)


def _labels() -> pynini.Fst:
    """All of a host name but its top-level domain: `www.example.`."""
    return (_label() + ".").plus


def _label() -> pynini.Fst:
    """One of the names between the dots of a host."""
    return minimal(one_of(alphabet().alphanumeric) + one_of(alphabet().alphanumeric + "-_").star)


def _any_domain() -> pynini.Fst:
    """Any top-level domain in one case throughout, so not the `Then` of `example.org.Then`."""
    small, capital = one_of(string.ascii_lowercase), one_of(string.ascii_uppercase)
    return small + small.plus | capital + capital.plus


def _domain_of_path(others: Domains, data: Settings) -> pynini.Fst:
    """The domains allowed before a path: a country's, or any three letters or more."""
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
    """Maps one of the words in brackets to the sign that it stands for: ` [at] ` to `@`."""
    gap = delete(" ").ques
    bracketed = delete(one_of("([{")) + phrases(words) + delete(one_of(")]}"))
    return gap + bracketed + insert(sign) + gap


def _scheme(data: Settings) -> pynini.Fst:
    name = caseless(one_of(data["schemes"]))
    misspelt = costing(caseless(mapping(data["damaged_schemes"])), costs.MALFORMED)
    damaged = pynini.cross(one_of(data["damaged_separators"]), "://")
    return compact((name | misspelt) + ("://" | costing(damaged, costs.MALFORMED)))


def _path() -> pynini.Fst:
    """A path, a query or a fragment. Its brackets are balanced, and it ends in no punctuation."""
    plain = none_of(_NEVER_IN_PATH + _BRACKETS)
    inner = (plain | text("(") + plain.star + ")").star
    balanced = text("(") + inner + ")" | text("[") + plain.star + text("]")
    last = none_of(_NEVER_IN_PATH + _BRACKETS + _SENTENCE_MARKS) | balanced
    path = minimal("/" | one_of("/?#") + (plain | balanced).star + last)
    # A query names a parameter. `example.org?Yes` is a question and its answer.
    return excluding(path, text("?") + none_of("=").star)


def _path_end() -> pynini.Fst:
    return delete(one_of(_SENTENCE_MARKS).star + one_of(_NEVER_IN_PATH + _BRACKETS))


def _start(also_inside: str) -> pynini.Fst:
    """The left context of a name: not the middle of a longer one. `...` or a dash may precede."""
    after_dash = none_of(alphabet().alphanumeric + "_.") + "-"
    return delete(none_of(alphabet().alphanumeric + "._-" + also_inside) | "..." | after_dash)


def _host_end() -> pynini.Fst:
    """The right context of a host. A full stop ends it unless a small letter or a digit follows."""
    goes_on = "".join(char for char in alphabet().alphanumeric if char not in alphabet().upper)
    stop = text(".") + none_of(goes_on) | one_of("-_") + none_of(alphabet().alphanumeric)
    return delete(none_of(alphabet().alphanumeric + ".-_@") | stop)
