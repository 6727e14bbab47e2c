"""The costs compiled into the grammars, on the scale of −ln p. Each says what it settles.

The engine's own are in fst_pipe/costs.py. A local grammar's match wins over its literal words
while it costs less than `LITERAL` there.
"""

# --- Variants

# The spelling as typed beats one that differs only in typography: `oe` for `œ`.
TYPOGRAPHY = 0.1
# Accents are often left off capitals, so frequency decides between `A` as `a` and as `à`.
ACCENT_LEFT_OFF = 0.2

# --- Local grammars

# A clean match beats one with a fault, such as a stray space; two faults still make a match.
MALFORMED = 1.0
# Where two families match the same text, the more specific wins: a year beats a number.
GENERIC = 0.2

# --- Sentence boundaries: where several rules fit one place, the cheapest decides.

CERTAIN = 0.0
LIKELY = 1.0
BY_DEFAULT = 2.0
