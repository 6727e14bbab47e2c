"""What the scripts of this folder share: their flag for the data, and their way to fail."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from fst_pipe.errors import FstPipeError
from fst_pipe.files import described


def add_data_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=Path,
        default=Path("../shared/data"),
        metavar="FOLDER",
        help="the public data, laid out as docs/quality.md says (default: %(default)s)",
    )


def run(main: Callable[[], None]) -> None:
    """Bad or missing data ends the script with one line."""
    try:
        main()
    except FstPipeError as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(described(error))
