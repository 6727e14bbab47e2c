"""Local grammars, handed to the kernel that finds their matches."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import get_args

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.lattice.arc import DETAILS
from fst_pipe.stages.local_grammars import markers
from fst_pipe.stages.local_grammars.alphabet import CLASS_LABELS
from fst_pipe.stages.local_grammars.families import Family, Role

# No match, with its context, is longer: this keeps the time linear.
WINDOW_LIMIT = 2_100

_DETAIL_MARKERS = {"unit": markers.UNIT, "other_value": markers.OTHER_VALUE}


def matcher_of(bundle: Bundle, families: Sequence[Family]) -> kernel.Matcher:
    """The kernel's matcher for some of a bundle's local grammars."""
    settings = SimpleNamespace(
        grammars=[_grammar(bundle, family) for family in families],
        open=markers.OPEN,
        close=markers.CLOSE,
        one_token=markers.ONE_TOKEN,
        uncut=markers.UNCUT,
        cut=markers.CUT,
        glue=markers.GLUE,
        fields=markers.FIELDS,
        classes=CLASS_LABELS,
        details="".join(_DETAIL_MARKERS.get(name, "\0") for name in DETAILS),
        longest=WINDOW_LIMIT,
    )
    return kernel.Matcher(settings)


def _grammar(bundle: Bundle, family: Family) -> SimpleNamespace:
    return SimpleNamespace(
        name=family.name,
        special_word=family.special_word,
        role=get_args(Role).index(family.role),
        status=family.status,
        value_detail=DETAILS.index("lang" if family.names_language else "value"),
        spelt_by_context=family.spelt_by_context,
        transducer=bundle.view(family.transducer),
        forward_gate=bundle.view(family.forward_gate),
        backward_gate=bundle.view(family.backward_gate),
        gate_classes=bundle.data[family.gate_classes],
    )
