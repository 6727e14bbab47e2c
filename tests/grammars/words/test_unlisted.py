"""Another norm's spellings are told from misspellings by their frequencies."""

from string import ascii_lowercase

from grammars.words.unlisted import other_norm


def test_a_difference_that_is_mostly_as_common_is_another_norm():
    known = {f"{letter}olônia": 10.0 for letter in ascii_lowercase} | {"lacônica": 16.0}
    other = {word.replace("ô", "ó"): cost + 1 for word, cost in known.items()}
    slips = {word.replace("ô", "o"): cost + 5 for word, cost in known.items()}
    assert other_norm(known | other | slips, known.__contains__) == sorted(other)
