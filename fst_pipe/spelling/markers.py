"""The labels that the spelling FSTs share with the engine, beside the letters."""

# The edge of a word, and any character that no rule knows.
EDGE = "\ue000"
OTHER = "\ue001"

# A search is told how many characters its zone has, where it allows fewer edits. A longer zone
# would save little more: few words share six letters.
LONGEST_ZONE = 6
ZONES = [chr(0xE010 + length) for length in range(LONGEST_ZONE + 1)]

# From here on, each label stands for one rule applied to one typed string.
FIRST_RULE_LABEL = 0x10000
