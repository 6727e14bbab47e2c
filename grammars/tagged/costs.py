"""The costs of the grammars over tags, on the scale of −ln p."""

# Where several boundary rules fit one place, the cheapest decides.
CERTAIN = 0.0
LIKELY = 1.0
BY_DEFAULT = 2.0
