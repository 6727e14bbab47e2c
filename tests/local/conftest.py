"""The grammars are not part of the installed package, so these tests import the checkout's."""

import sys

from support import ROOT

sys.path.append(str(ROOT))
