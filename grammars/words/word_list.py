"""A large word list as a minimal weighted automaton."""

from collections.abc import Iterable

from ..build import Parts
from ..strings import weighted_words
from .costs import NAME_BESIDE_COMMON_WORD
from .frequencies import Frequencies


def word_list(forms: Iterable[str], frequencies: Frequencies) -> Parts:
    """The weighted forms and the list of compounds, which an importer hands to the shared steps."""
    unique = set(forms)
    costs = {form: frequencies.cost(form) for form in unique if " " not in form}
    for form in costs:
        if form != form.lower() and form.lower() in costs:
            costs[form] += NAME_BESIDE_COMMON_WORD
    return {
        "_word_list": weighted_words(costs),
        # The slice leaves out the hyphen of a clitic or a prefix: `-il`, `anti-_`.
        "_compound_list": sorted(form for form in unique if " " in form or "-" in form[1:-2]),
    }
