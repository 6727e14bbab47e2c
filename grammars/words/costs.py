"""The costs of variants, on the scale of −ln p."""

# The spelling as typed beats one that differs only in typography: `oe` for `œ`.
TYPOGRAPHY = 0.1
# Accents are often left off capitals, so frequency decides between `A` as `a` and as `à`.
ACCENT_LEFT_OFF = 0.2
