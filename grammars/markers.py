"""What a local grammar writes besides a match's value."""

# The match lies between these two; the input before and after is its context.
OPEN = "\ue010"
CLOSE = "\ue011"
# The match is a single token, whatever the border rules say.
ONE_TOKEN = "\ue012"
# The match wins only if the border rules cut at both its ends: no number is read in `F-16`.
UNCUT = "\ue013"
# Tokens part here (`14|h|30`), or do not (`janv.`), whatever the border rules say.
CUT = "\ue014"
GLUE = "\ue015"
# In the joined fields, what follows one of these, up to the other, is the arc's `unit`, or its
# `other_value`.
UNIT = "\ue016"
OTHER_VALUE = "\ue017"
# What follows FIELDS[n] is the value's nth field, so `3 mai 1968` can give the year first.
# A field that is written twice keeps the later text.
FIELDS = "\ue020\ue021\ue022\ue023\ue024\ue025\ue026\ue027"
