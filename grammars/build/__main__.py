"""`python -m grammars.build [LANG...]`: the shipped bundles, compiled in parallel."""

import gc
import os
import sys
from concurrent.futures import ProcessPoolExecutor

from fst_pipe.engine.bundle import SHIPPED
from fst_pipe.errors import FstPipeError

from .runner import compile_language, languages


def main() -> None:
    wanted = sys.argv[1:] or languages()
    if unknown := sorted(set(wanted) - set(languages())):
        sys.exit(f"no recipe for {unknown[0]!r}. Choose from: {', '.join(languages())}.")
    # Languages differ in size and wait for downloads: with one worker a core, cores stand idle.
    workers = min(len(wanted), 2 * (os.cpu_count() or 1))
    try:
        # The garbage collector would scan the large word lists repeatedly, and find no cycle.
        with ProcessPoolExecutor(workers, initializer=gc.disable) as pool:
            list(pool.map(compile_language, wanted, [SHIPPED / lang for lang in wanted]))
    except FstPipeError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
