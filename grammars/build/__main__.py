"""`python -m grammars.build [LANG...]`: the shipped bundles, compiled in parallel."""

import gc
import os
import sys
from concurrent.futures import ProcessPoolExecutor

from fst_pipe.engine.bundle import SHIPPED
from fst_pipe.errors import FstPipeError

from .language import Language, shipped_codes
from .places import DATA
from .runner import compile_language


def main() -> None:
    wanted = sys.argv[1:] or shipped_codes()
    if unknown := sorted(set(wanted) - set(shipped_codes())):
        sys.exit(f"no sources for {unknown[0]!r}. Choose from: {', '.join(shipped_codes())}.")
    # Languages differ in size and wait for downloads: with one worker a core, cores stand idle.
    workers = min(len(wanted), 2 * (os.cpu_count() or 1))
    try:
        # The garbage collector would scan the large word lists repeatedly, and find no cycle.
        with ProcessPoolExecutor(workers, initializer=gc.disable) as pool:
            languages = [Language(DATA / lang) for lang in wanted]
            list(pool.map(compile_language, languages, [SHIPPED / lang for lang in wanted]))
    except FstPipeError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
