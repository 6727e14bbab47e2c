"""Fuzz one target of targets.py with atheris, with the kernel under the sanitizers.

    make fuzz TARGET=slf SECONDS=60

A crash ends the run, and leaves its input in build/fuzzed/. The first input that raises at each
place is saved under found/, where test_found.py replays it, and the run goes on.
"""

import logging
import re
import sys
import traceback
import zlib
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import atheris
import sanitized  # noqa: F401

FIELD = re.compile(rb"(-?[\d.]+|[\w\x80-\xff]+)")
AWKWARD = [
    *b"0 1 2 3 -1 0.5 1e14 -1e14 1e-320 1e999 nan inf 99999999999 null true [] {} _ _DATE".split(),
    *b"\\ud800 \\u0000 \\n %20 %00 &#10; !NULL <eps> \\ [ ] X N ^ $".split(),
    *(
        text.encode()
        for text in ["", " ", "\0", "²", "٣", "ß", "İ", "\xad", "\u0301", "😀", "\ue000"]
    ),
    b"9" * 400,  # Too large for a float,
    b"9" * 5000,  # and for int().
]


def mutated(data, limit, seed):
    """Changing a whole field or line gets past the syntax more often than changing bytes."""
    random = Random(seed)
    fields, lines = FIELD.split(data), data.splitlines(keepends=True)
    choice = random.random()
    if choice < 0.4 or len(fields) < 2:
        return atheris.Mutate(data, limit)
    if choice < 0.85:
        values = random.choice([AWKWARD, fields[1::2]])
        at, value = random.randrange(1, len(fields), 2), random.choice(values)
        # Changing every copy of a value keeps ids and totals in agreement.
        if choice < 0.55:
            fields = [value if field == fields[at] else field for field in fields]
        fields[at] = value
        return b"".join(fields)[:limit]
    lines[random.randrange(len(lines))] = b"".join(random.choices(lines, k=random.randrange(3)))
    return b"".join(lines)[:limit]


def fuzz(name, flags, folder):
    from fuzz.targets import FOUND, TARGETS

    from fst_pipe import FstPipeError

    target, seeds = TARGETS[name]
    places = set()

    def attempt(data):
        try:
            target(data, folder)
        except FstPipeError:
            pass
        except Exception as error:
            place = type(error), traceback.extract_tb(error.__traceback__)[-1][:2]
            if place not in places:
                places.add(place)
                traceback.print_exc()
                (FOUND / name).mkdir(parents=True, exist_ok=True)
                (FOUND / name / f"{zlib.crc32(data):08x}").write_bytes(data)

    (folder / "corpus").mkdir()
    for number, seed in enumerate(seeds(folder)):
        (folder / "corpus" / str(number)).write_bytes(seed)
    logging.disable()
    atheris.Setup(
        [sys.argv[0], str(folder / "corpus"), "-max_len=8000", "-len_control=0", *flags],
        attempt,
        custom_mutator=mutated,
    )
    atheris.Fuzz()


# Formats are imported when first used, so the whole run is inside this block.
with atheris.instrument_imports(include=["fst_pipe", "grammars"]), TemporaryDirectory() as folder:
    fuzz(sys.argv[1], sys.argv[2:], Path(folder))
