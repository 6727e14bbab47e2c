"""The top-level domains that make a URL by themselves, with no scheme and no `www.`."""

import re
from typing import NamedTuple

from ..build import Build
from ..words.frequencies import Frequencies
from .settings import Settings

# A domain that costs less (−ln p) as a word may well start a sentence. The limit is one word in
# 10,000 for two letters, and one in 3,000 for a longer domain, which is mostly a noun.
_COMMON_SHORT_WORD = 9.2
_COMMON_WORD = 8.0


class Domains(NamedTuple):
    """Top-level domains, by whether they make a URL without a path."""

    plain: list[str]
    # These may follow a full stop that lacks its space, or end the name of a file.
    like_words: list[str]


def other_domains(build: Build, data: Settings) -> Domains:
    """The domains of IANA's list that internet.toml does not name as well known."""
    [module] = build.source("tlds").read("tlds/_data.py")
    listed = set(re.findall(r"'([a-z]+)'", module.decode())) - set(data["domains"])
    frequencies = Frequencies(build)
    unsafe = {*data["file_extensions"], *data["abbreviation_endings"]}
    for domain in listed:
        if frequencies.cost(domain) < (_COMMON_WORD if len(domain) > 2 else _COMMON_SHORT_WORD):
            unsafe.add(domain)
    return Domains(sorted(listed - unsafe), sorted(listed & unsafe))
