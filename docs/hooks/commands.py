"""A MkDocs hook that writes the reference of the commands from their argument parsers."""

import argparse
import re
from collections.abc import Iterator
from textwrap import dedent
from typing import Any

from fst_pipe.cli.dispatch import command_parser

_PLACEHOLDER = "<!-- commands -->"
# It comes first, and other commands refer to it for the flags that they share with it.
_MAIN_COMMAND = "fst-pipe convert"


def on_page_markdown(markdown: str, **_: Any) -> str:
    if _PLACEHOLDER not in markdown:
        return markdown
    commands = sorted(_commands(command_parser([])), key=lambda each: each.prog != _MAIN_COMMAND)
    shared = {_row(action) for action in commands[0]._actions if action.option_strings}
    sections = (_section(each, set() if each is commands[0] else shared) for each in commands)
    return markdown.replace(_PLACEHOLDER, "\n\n".join(part for each in sections for part in each))


def _commands(parser: argparse.ArgumentParser) -> Iterator[argparse.ArgumentParser]:
    """The commands that can be run: `train tagger`, but not `train`."""
    groups = [each for each in parser._actions if isinstance(each, argparse._SubParsersAction)]
    if not groups:
        yield parser
    for group in groups:
        for command in group.choices.values():
            yield from _commands(command)


def _section(command: argparse.ArgumentParser, shared: set[str]) -> Iterator[str]:
    yield f"## {command.prog.removeprefix('fst-pipe ')}"
    yield _prose(command.description or "")
    explained_above = []
    for group in command._action_groups:
        actions = [action for action in group._group_actions if action.dest != "help"]
        explained_above += [a.option_strings[-1] for a in actions if _row(a) in shared]
        if rows := [row for row in map(_row, actions) if row not in shared]:
            yield "\n".join([f"{str(group.title).capitalize()} | Meaning", "--- | ---", *rows])
    if explained_above:
        flags = ", ".join(f"`{flag}`" for flag in explained_above)
        yield f"It also takes these flags of [convert](#convert): {flags}."
    if examples := (command.epilog or "").partition("examples:\n")[2]:
        yield f"```sh\n{dedent(examples).strip()}\n```"


def _row(action: argparse.Action) -> str:
    formatter = argparse.HelpFormatter("")
    meaning = formatter._expand_help(action) if action.help else ""
    return f"`{formatter._format_action_invocation(action)}` | {_prose(meaning)}"


def _prose(help_text: str) -> str:
    """Set flags and words such as `<unk>` as code, so that Markdown leaves them alone."""
    code = r"`[^`]*`|(--[\w-]+|</?\w+>|\b_\w+)"
    return re.sub(code, lambda found: f"`{found[1]}`" if found[1] else found[0], help_text)
