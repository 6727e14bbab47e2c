"""`python -m grammars.build [LANG...]`: the shipped bundles, compiled in parallel."""

import sys
from concurrent.futures import ProcessPoolExecutor

from fst_pipe.bundle import SHIPPED
from fst_pipe.errors import FstPipeError

from .runner import compile_language, languages


def main() -> None:
    wanted = sys.argv[1:] or languages()
    try:
        with ProcessPoolExecutor() as pool:
            list(pool.map(compile_language, wanted, [SHIPPED / lang for lang in wanted]))
    except FstPipeError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
