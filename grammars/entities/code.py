"""Code in running text: paths, file names, options, identifiers, versions, text in backticks.

Each is one token, and no word under it is corrected. The value is the code as it was typed.
They are three families, since the gates of one that read them all would be many times larger.
"""

from string import ascii_letters, ascii_lowercase, ascii_uppercase

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.engine.families import Family

from ..alphabet import DIGITS, SPACES, alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import costing, minimal, one_of, text
from . import costs
from .characters import any_character, digit, none_of, space
from .settings import Settings

_CODE = "_CODE"
_OPENING = SPACES + "([{\"'«“„"
_LONGEST_FENCE = 3
_LONGEST_EXTENSION = 5
_MOST_SHORT_OPTIONS = 4
# A shorter name after `$` may be a currency: `$US`, `$CAD`.
_SHORTEST_VARIABLE = 4


def file_names(build: Build) -> Parts:
    data = Settings(build, "code.toml")
    return family_parts(
        Family("file", _CODE),
        _token(_name_start(), _file_name(data)),
        _token(one_of(_OPENING), _hidden_file(data)),
    )


def paths(build: Build) -> Parts:
    data = Settings(build, "code.toml")
    return family_parts(
        Family("path", _CODE),
        _token(_name_start(), _relative_path(data)),
        _token(one_of(_OPENING), _rooted_path(data)),
    )


def code(build: Build) -> Parts:
    data = Settings(build, "code.toml")
    return family_parts(
        Family("code", _CODE),
        _in_backticks(),
        _token(_name_start(), _identifier() | _version(data)),
        _token(one_of(_OPENING), _option(data) | _variable()),
    )


def _name_start() -> pynini.Fst:
    """The left context of a name: not the middle of another, nor `@` or `#`."""
    return none_of(_in_name() + "@#./\\-$~") | none_of(_in_name() + ".-") + "-" | "..."


def _token(before: pynini.Fst, body: pynini.Fst) -> pynini.Fst:
    """Code as one token. Its cost lets a URL or a number of the same extent win."""
    # Code does not end before an apostrophe and a letter: `fini.c'est` holds no `fini.c`.
    joints = "./\\-'"
    after = none_of(_in_name() + joints + "@") | one_of(joints) + none_of(_in_name())
    match = costing(minimal(body), costs.CODE)
    return marked(delete(before), match, delete(after), one_token=True)


def _in_backticks() -> pynini.Fst:
    """Text between backticks. Not l`arbre d`or, nor the opening quotes of `this' and `that'."""
    inside, edge = none_of("`"), none_of("`" + SPACES)
    tight = edge + (inside.star + edge).ques
    single = delete("`") + (tight | delete(space()) + tight + delete(space())) + delete("`")
    outside = delete(none_of(alphabet().alphanumeric + "`"))
    patterns = marked(outside, single, delete(none_of("`")), one_token=True)
    for length in range(2, _LONGEST_FENCE + 1):
        fence = delete("`" * length)
        patterns |= marked(outside, fence + inside.plus + fence, outside, one_token=True)
    return patterns


def _segment() -> pynini.Fst:
    """A file's or a folder's name. A final full stop is the sentence's."""
    return minimal(one_of(_in_name() + ".-*").star + one_of(_in_name() + "*"))


def _file_name(data: Settings) -> pynini.Fst:
    """A stem and a listed extension. Not one letter for each, as in `a.c.`: those are initials."""
    piece = one_of(_in_name() + "-").plus
    stem = one_of(_in_name()) + (piece | text(".") + piece) + (text(".") + piece).star | "*"
    extensions = data["extensions"]
    longer = [extension for extension in extensions if len(extension) > 1]
    in_capitals = [extension.upper() for extension in extensions if len(extension) > 2]
    return minimal(
        stem + "." + one_of(extensions + in_capitals) | one_of(_in_name()) + "." + one_of(longer)
    )


def _hidden_file(data: Settings) -> pynini.Fst:
    """`.bashrc`, or an extension on its own: `.json`."""
    name = one_of(ascii_lowercase + "_").star + one_of(data["hidden_endings"])
    return text(".") + (name | one_of(ending for ending in data["extensions"] if len(ending) > 1))


def _rooted_path(data: Settings) -> pynini.Fst:
    """`/usr/bin`, `~/.ssh`, `$HOME/bin`, or a path of Windows. Not `/month` or `/12/2024`."""
    first = _segment() @ (one_of(alphabet().letters + "._") + any_character().star)
    more = (text("/") + _segment()).plus
    from_root = text("/") + (first + more | one_of(data["folders"] + data["root_folders"]))
    hidden = text(".") + one_of(ascii_lowercase).plus
    from_here = (one_of(["~", ".", ".."]) | text("$") + _name() | hidden) + more
    drive = one_of(ascii_letters) + ":" | one_of([".", "..", "\\"])
    windows = drive + (text("\\") + _segment()).plus
    return (from_root | from_here) + text("/").ques | windows + text("\\").ques


def _relative_path(data: Settings) -> pynini.Fst:
    """Words between slashes are a path if they start at a usual folder, or end at a file."""
    slash = one_of("/\\")
    folder = one_of(_in_name()) + one_of(_in_name() + "-").star
    small = one_of(ascii_lowercase)
    extension = text(".") + small + (small | digit()) ** (1, _LONGEST_EXTENSION - 1)
    to_file = (folder + slash).plus + one_of(_in_name() + ".-*").star + extension
    return to_file | one_of(data["folders"]) + slash + (_segment() + slash).star + _segment().ques


def _name() -> pynini.Fst:
    return one_of(ascii_letters + "_") + one_of(ascii_letters + DIGITS + "_").star


def _option(data: Settings) -> pynini.Fst:
    """`--log-level=debug`, `-rf`."""
    small = one_of(ascii_lowercase + DIGITS)
    name = one_of(ascii_lowercase) + small.plus + (one_of("-_") + small.plus).star
    value = text("=") + one_of(_in_name() + "./:,-~").star + one_of(_in_name() + "/")
    short = one_of(data["option_letters"]) ** (1, _MOST_SHORT_OPTIONS)
    return text("--") + name + value.ques | text("-") + short


def _identifier() -> pynini.Fst:
    """`get_item`, `userId`, `os.path.is_file`, `print()`, `std::vector`."""
    small, plain = one_of(ascii_lowercase), one_of(ascii_letters + DIGITS)
    # One small letter before a capital makes a brand or a unit: `iPhone`, `kWh`.
    camel_case = small + small.plus + one_of(ascii_uppercase) + small + plain.star
    name = _name()
    qualifier = name + one_of([".", "::"])
    call = name + "()"
    return minimal(
        qualifier.star + (_snake_case() | camel_case) + (text(".") + name).star
        | qualifier.star + call
        | (name + "::").plus + name
    )


def _snake_case() -> pynini.Fst:
    """`get_item`, `_MAX_SIZE`, `__init__`. Not `_word_`, which is emphasis."""
    plain = one_of(ascii_letters + DIGITS)
    first = one_of(ascii_letters) + plain.star
    return minimal(
        text("_") ** (0, 2) + first + (text("_").plus + plain.plus).plus | text("__") + first + "__"
    )


def _variable() -> pynini.Fst:
    """`$PATH`, `${name}`, `{{ user.name }}`."""
    name = _name()
    long_name = name @ (any_character() ** _SHORTEST_VARIABLE + any_character().star)
    gap = text(" ").ques
    return (
        text("$") + long_name
        | text("${") + name + "}"
        | text("{{") + gap + name + (text(".") + name).star + gap + "}}"
    )


def _version(data: Settings) -> pynini.Fst:
    """`v2`, `v1.2.3`, `1.0.0-rc1`, `3.11.x`. Figures alone, as in `2.6.32`, are a number."""
    figures = digit().plus + (text(".") + digit().plus).plus
    stage = one_of("-.").ques + one_of(data["release_stages"])
    numbered = stage + text(".").ques + digit().plus
    named = text("-") + one_of(name for name in data["release_stages"] if len(name) > 1)
    suffix = numbered | named | ".x"
    return one_of("vV") + figures + suffix.ques | text("v") + digit().plus | figures + suffix


def _in_name() -> str:
    return alphabet().alphanumeric + "_"
