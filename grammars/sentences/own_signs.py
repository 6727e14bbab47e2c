"""Signs of a language's own that hold digits, which would be read as numbers: `&#39;`."""

from pynini.lib.pynutil import delete

from fst_pipe.engine.families import Family

from ..alphabet import alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..signatures import Status
from ..strings import one_of


def own_signs(build: Build) -> Parts:
    """Each form of words.tsv that has a digit between two signs is one token."""
    forms = (row[0] for row in build.rows("words.tsv"))
    signs = [
        f for f in forms if any(map(str.isdigit, f)) and not any(map(str.isalnum, f[:1] + f[-1:]))
    ]
    labelled = one_of("".join(map(alphabet().label_of, sign)) for sign in signs)
    pattern = marked("", delete(labelled), "", one_token=True)
    return family_parts(Family("own_sign", role="token", status=Status.KNOWN), pattern)
