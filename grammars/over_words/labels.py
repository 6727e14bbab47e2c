"""The labels that a grammar over words reads and writes, besides characters."""

from .. import markers

# Read between any two words. If they touch, a grammar may also read them without it.
SPACE = " "
EDGE = "\ue200"  # Before a sentence, and after it.
# A small letter also reads its capital, unless it comes after this.
EXACT = "\ue201"
DIGIT, UPPER, LOWER, PUNCTUATION, VISIBLE = "\ue202", "\ue203", "\ue204", "\ue205", "\ue206"
WORD = "\ue207"  # Any one arc.
# These begin a description of an arc, and END ends it:
#   ENTITY  special word, SEPARATOR, value, SEPARATOR
#   LEMMA   lemma
#   TAG     tag, SEPARATOR, lemma, SEPARATOR, features, SEPARATOR
ENTITY, LEMMA, TAG, SEPARATOR, END = "\ue208", "\ue209", "\ue20a", "\ue20b", "\ue20c"
ANY = "\ue20d"  # Any character of a description.

# Written: the edges of the match; the character just read, or the whole word; a field's end.
OPEN, CLOSE = markers.OPEN, markers.CLOSE
COPY, COPY_WORD, END_FIELD = "\ue20e", "\ue20f", "\ue210"
# The kit writes this to show that a grammar is over words. It is dropped.
OVER_WORDS = "\ue211"

# Each of these is the first of RANGE labels. A list is an acceptor of its own, which the kernel
# reads where the grammar has its label. So a long list is compiled once.
RANGE = 100
FIRST_LIST = "\ue300"
# Up to END_FIELD, what is written also goes to the field; or it is the field's value, and no more.
FIRST_CAPTURE, FIRST_SETTING = "\ue400", "\ue500"
# The match is dropped if one of the grammar's exclusions matches before it, after it, or on it.
FIRST_NOT_AFTER, FIRST_NOT_BEFORE, FIRST_NEVER = "\ue600", "\ue700", "\ue800"


def is_reserved(label: int) -> bool:
    return ord(EDGE) <= label < ord(FIRST_NEVER) + RANGE
