"""What the ranker knows of a token's neighbours. Each rule that fits is a feature."""

from collections.abc import Iterator

from ..sentences.decisions import Circumstance, Rule, Tokens

# Texts differ in how well they are spelt. Two features compare a passage's share of misspelt words,
# and of strange ones, with this rate.
USUAL_RATE = 1 / 400
# Another compares a word's uses in the passage with those expected, each with this many added.
LEAST_USES = 0.1

SURROUNDINGS = (
    *("after_unknown", "before_unknown", "after_name", "before_name", "after_figure"),
    *("after_sign", "before_sign", "enclosed"),
)


def surroundings(token: Tokens) -> Iterator[Rule]:
    anything, own = token.any, token()
    unknown, name = token(being=Circumstance.DOUBTFUL), token("starts with capital")
    glued = token(being=Circumstance.GLUED)
    sign = token(but=["ends with letter", "ends with digit", "has apostrophe"])
    glued_sign = token(but=["starts with letter", "clitic"], being=Circumstance.GLUED)
    sides = {
        "after_unknown": (anything + unknown + own, anything),
        "before_unknown": (anything, unknown + anything),
        # A sentence's first word has a capital anyway.
        "after_name": (own + anything + name + own, anything),
        "before_name": (anything, name + anything),
        "after_figure": (anything + token("ends with digit") + own, anything),
        "after_sign": (anything + sign + glued, anything),
        "before_sign": (anything, glued_sign + glued + anything),
        "enclosed": (anything + sign + glued, glued_sign + anything),
    }
    return (Rule(number, *sides[feature]) for number, feature in enumerate(SURROUNDINGS))
