"""The costs of the grammars over tokens, on the scale of −ln p."""

# Where several boundary rules fit one place, the cheapest decides. What the layout shows beats
# an exception, which beats what punctuation usually means, which beats a guess from capitals.
LAYOUT = 0.0
EXCEPTION = 1.0
PUNCTUATION = 2.0
GUESS = 3.0

# The costs of matches, which all beat their literal words. A name that a title or an expansion
# announces beats a foreign phrase of the same words: `Mr. Long John Silver` is a person.
ANNOUNCED = 0.0
FOREIGN = 0.5
# A hesitation or a repetition may be meant.
ARTEFACT = 0.5
# Paid for each word of a foreign phrase that belongs to a third language. Five make it doubtful.
OTHER_LANGUAGE = 0.5
# Where the words suit two languages, the one that tagged.toml lists first wins.
LATER_LANGUAGE = 0.01
# Paid at each end of a foreign phrase that takes in no further word, so that `Bureau of Refugees`
# beats `of Refugees`.
NAME_LEFT_OUT = 0.05
