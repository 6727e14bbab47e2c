"""The gates must let through exactly the windows that plain composition accepts."""

import pywrapfst
from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe.bundle import Bundle
from fst_pipe.machines.strings import acceptor
from fst_pipe.stages.local_grammars.alphabet import label_of
from fst_pipe.stages.local_grammars.families import families_of
from fst_pipe.stages.local_grammars.gates import Gate
from fst_pipe.stages.local_grammars.scanner import BackwardScanner, PrefixScanner

BUNDLE = Bundle.shipped("fr")
FAMILIES = [family for family in families_of(BUNDLE) if family.over == "characters"]
TRANSDUCERS = [BUNDLE.fst(family.transducer) for family in FAMILIES]
BACKWARD = BackwardScanner([Gate.backward(BUNDLE, f) for f in FAMILIES], label_of)
FORWARD = PrefixScanner([Gate.forward(BUNDLE, f) for f in FAMILIES], label_of)

PIECES = ["3", "200", " ", " ", "mai", "1968", "h", ",", ".", "a@b.fr", "M.", ":-)", "cent", "#é"]


@settings(max_examples=25)
@given(st.lists(st.sampled_from(PIECES), max_size=7))
def test_gated_windows_are_those_that_compose(pieces):
    text = "\n\n" + "".join(pieces) + "\n\n"
    gated = {
        (which, start, end)
        for start, accepting in BACKWARD.starts(text)
        for which in accepting
        for end in FORWARD.ends(text, start, len(text), which)
    }
    labels = "".join(map(label_of, text))
    windows = {(a, b): acceptor(labels[a:b]) for b in range(len(text) + 1) for a in range(b)}
    composed = {
        (which, *span)
        for span, window in windows.items()
        for which, transducer in enumerate(TRANSDUCERS)
        if pywrapfst.compose(window, transducer).num_states()
    }
    assert gated == composed
