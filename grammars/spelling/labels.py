"""The labels that the cascade's FSTs share with the kernel, beside lower-case characters."""

import re

from fst_pipe.reading.typography import plain

# Capitals are written apart, so that no spelling rule need know of them: `CDs` is read as
# CAPITALS c d SMALL_LETTERS s. A rule file has a visible sign for the first two.
CAPITAL = "\ue030"
CAPITALS = "\ue031"
SMALL_LETTERS = "\ue032"
# The gap between two words. A line end is one too, for a rule that does not name it.
SPACE = "\ue033"
LINE_END = "\ue034"
# In a rule's context, the edge of the window.
EDGE = "\ue035"
# Any context; or, in what a rule writes, any of the language's letters.
ANY = "\ue036"
# The classes that a typed character is read as, where an FST has no arc for the character itself.
LETTER = "\ue037"
DIGIT = "\ue038"
SIGN = "\ue039"
# In the channel, this parts what is typed from the context after it.
CONTEXT_FOLLOWS = "\ue03a"
# From here on, a label stands for one rule.
FIRST_RULE = 0x10000

# No text may spell the empty label, or one of those above.
_NO_CHARACTER = re.compile("[\0\ud800-\uf8ff]")


def folded(text: str) -> str:
    """A text as the cascade reads it: in lower case, with plain typography, and of equal length."""
    return "".join(char.lower()[0] for char in _NO_CHARACTER.sub("\ufffd", plain(text)))
