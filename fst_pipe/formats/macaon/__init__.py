"""The XML of the 2011 MACAON paper: levels of segments, each with an automaton over them.

It follows section 2.1 of Nasr et al. (2011). A `sentence` has its `text` and up to four `section`s:

    section   segment   its `stype`      it dominates
    prelex    atome     none             nothing: it is a token
    lex       ulex      the arc's kind   its tokens
    morpho    cat       the UPOS tag     its word
    synt      chunk     the label        its tags, on the best path

The root element, the stamp's attributes and the sections' names are our own choices.
"""

from fst_pipe.formats.macaon.reading import read
from fst_pipe.formats.macaon.writing import FormatWriter

__all__ = ["FormatWriter", "read"]
