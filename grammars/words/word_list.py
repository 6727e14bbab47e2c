"""A large word list as a minimal weighted automaton."""

from collections.abc import Iterable

from ..build import Parts
from ..strings import weighted_words
from .frequencies import Frequencies

# Frequencies ignore case, and the common word usually owns most of them: `rue` beats `Rue`.
NAME_BESIDE_COMMON_WORD = 2.0


def word_list(forms: Iterable[str], frequencies: Frequencies) -> Parts:
    """The parts that a language's importer hands to the shared steps."""
    unique = set(forms)
    costs = {form: frequencies.cost(form) for form in unique if " " not in form}
    for form in costs:
        if form != form.lower() and form.lower() in costs:
            costs[form] += NAME_BESIDE_COMMON_WORD
    return {
        "_word_list": weighted_words(costs),
        "_compound_list": sorted(form for form in unique if " " in form or "-" in form[1:-2]),
    }
