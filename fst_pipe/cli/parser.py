"""An argument parser that suggests what a mistyped flag, choice or command may have meant."""

import argparse
import sys
from collections.abc import Iterable
from copy import copy
from typing import Any

from fst_pipe.errors import UsageError

# The share of its letters that a mistyped name must have in common with a suggestion.
_LEAST_SIMILARITY = 0.7


class Parser(argparse.ArgumentParser):
    """An `ArgumentParser` that suggests the nearest name. Its subparsers do so too."""

    def parse_known_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> Any:
        arguments, unknown = self._parse_in_any_order(args, namespace)
        if flag := next((word.partition("=")[0] for word in unknown if word[:1] == "-"), None):
            flags = {name[2:] for name in self._option_string_actions if name.startswith("--")}
            meant = _nearest(flag.lstrip("-"), flags)
            remedy = f"Did you mean --{meant}?" if meant else f"See `{self.prog} --help`."
            raise UsageError(f"{flag} is not a flag of this command. {remedy}")
        return arguments, unknown

    def _parse_in_any_order(self, args: Iterable[str] | None, namespace: Any) -> Any:
        """Parse the words, even if a flag stands between two positional arguments."""
        words = list(sys.argv[1:] if args is None else args)
        arguments, unknown = super().parse_known_args(words, copy(namespace))
        if self._subparsers or not unknown:
            return arguments, unknown
        # Before Python 3.13, this method calls `parse_known_args`, so it runs on a plain parser.
        plain = argparse.ArgumentParser(self.prog, parents=[self], add_help=False)
        return plain.parse_known_intermixed_args(words, namespace)

    def _check_value(self, action: argparse.Action, value: Any) -> None:
        choices = [str(choice) for choice in action.choices or ()]
        if choices and str(value) not in choices and (meant := _nearest(str(value), choices)):
            what = (
                f"a choice of {action.option_strings[-1]}" if action.option_strings else "a command"
            )
            raise UsageError(f"{value!r} is not {what}. Did you mean {meant}?")
        super()._check_value(action, value)


def _nearest(typed: str, names: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    typed, known = typed.lower(), sorted(names)
    close = get_close_matches(typed, known, n=1, cutoff=_LEAST_SIMILARITY)
    # `language` is far from `lang`, but begins with it.
    longer = (name for name in reversed(known) if typed.startswith(name))
    return close[0] if close else next(longer, None)
