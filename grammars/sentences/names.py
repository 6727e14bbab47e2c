"""Names that their neighbours announce: after a title, or beside an acronym's expansion."""

import pynini

from fst_pipe.engine.families import Family

from ..build import Build, Parts
from ..family import family_parts
from ..signatures import Gap, Shape, Status
from . import costs
from .tokens import (
    ABBREVIATED,
    CAPITAL,
    FREE,
    IN_LEXICON,
    SAME_LINE,
    SMALL,
    TokenPatterns,
    either,
    rule,
)

_LONGEST_EXPANSION = 12


def persons(build: Build) -> Parts:
    """`Mme Ana Lindqvist`, `M. J.-P. de La Tour`. The title stays a word of its own."""
    token = TokenPatterns(build)
    no_name = ["title", "honorific", "office", "starter", "weak_starter", "function_word"]
    cased = Shape.CAPITALISED, Shape.CAPITALS
    name = token(shape=cased, status=FREE, gap=SAME_LINE, but=no_name)
    # Where nouns have capitals too, only a word that the lexicon lacks may continue a name.
    statuses = [Status.UNKNOWN] if build.toml("tagged.toml")["capitalised_nouns"] else FREE
    further = token(shape=cased, status=statuses, gap=SAME_LINE, but=no_name)
    initials = token(shape=CAPITAL, status=ABBREVIATED, gap=SAME_LINE) ** (0, 3)
    particle = token("particle", gap=SAME_LINE, status=FREE)
    capital_particle = token("particle", "name_article", shape=CAPITAL, gap=SAME_LINE, status=FREE)
    article = token("name_article", gap=SAME_LINE, status=FREE)
    particles = either(particle + either(particle, article).ques, capital_particle)
    given = (
        initials
        + capital_particle.ques
        + name
        + (initials + capital_particle.ques + further) ** (0, 2)
    )
    # After a listed first name, any capitalised word is a surname: `Dr. Anna Koch`.
    first_names = token("first_name", shape=cased, status=FREE, gap=SAME_LINE) ** (1, 2)
    given = either(given, first_names + initials + capital_particle.ques + name + further.ques)
    # `madame de Rênal` is a name, and `le professeur de Lyon` is not.
    noble = either(given + (particles + name).ques, initials + particles + name)
    return family_parts(
        Family("person", "_PERSON", over="tokens"),
        rule(token("title"), given, "", costs.ANNOUNCED),
        rule(token("honorific"), noble, "", costs.ANNOUNCED),
    )


def acronyms(build: Build) -> Parts:
    """An acronym beside its expansion. It matches only if the words' `initials` spell it."""
    token = TokenPatterns(build)
    acronym = token(shape=Shape.CAPITALS, status=(*FREE, Status.MAY_END))
    said_as_word = token(shape=Shape.CAPITALISED, status=(Status.UNKNOWN, Status.KNOWN))
    shapes = *SMALL, Shape.CAPITALISED
    first, word = token(shape=shapes, but=["function_word"]), token(shape=shapes, gap=SAME_LINE)
    inner = either(word, token("comma"))
    quote = token("quote", "open_quote", "close_quote").ques
    opening, closing = token("open_bracket"), token("close_bracket", "comma", "semicolon")
    lead = token(shape=SMALL, status=IN_LEXICON)  # `(or UN)`
    pause = either(token("dash", gap=(Gap.SPACE, Gap.WRAP)), token("comma"))
    # Only an expansion before its acronym has a bounded length. To bound one after it, the backward
    # gate would have to count words from every punctuation mark of the text.
    before = first + inner ** (0, _LONGEST_EXPANSION - 2) + word
    unbroken = first + word ** (1, _LONGEST_EXPANSION - 1)
    patterns: list[tuple[pynini.FstLike, pynini.Fst]] = [
        # `United Nations (UN)`.
        (before + quote + opening + lead.ques + quote, quote + closing),
        # `United Nations, UN,`.
        (unbroken + pause, either(pause, token("close_bracket", "stop"))),
        # `UN (United Nations)`.
        ("", opening + quote + word + inner.star + word + quote + closing),
        # `UN: United Nations.`
        ("", either(pause, token("colon")) + word + word.plus + token(shape=Shape.SYMBOL)),
    ]
    return family_parts(
        Family("acronym", "_ACRONYM", over="tokens", spelt_by_context=True),
        *(rule(left, acronym, right, costs.ANNOUNCED) for left, right in patterns),
        rule(before + opening, said_as_word, token("close_bracket"), costs.ANNOUNCED),
    )
