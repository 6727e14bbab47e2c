"""The labels that the spelling FSTs share with the engine, beside the letters."""

# The edge of a word, and any character that no rule knows.
EDGE = "\ue000"
OTHER = "\ue001"

# A search is told the word's length, and so where to cut it. Beyond this one it makes no odds.
LONGEST_TOLD = 13
LENGTHS = [chr(0xE010 + length) for length in range(LONGEST_TOLD + 1)]

# From here on, each label stands for one rule applied to one typed string.
FIRST_RULE_LABEL = 0x10000
