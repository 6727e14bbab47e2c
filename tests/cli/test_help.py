"""Every command explains itself and each of its arguments."""

import argparse

import pytest
from support import run

from fst_pipe.cli.dispatch import command_parser


def commands(parser):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield command
                yield from commands(command)


@pytest.mark.parametrize(
    "command", list(commands(command_parser([]))), ids=lambda command: command.prog
)
def test_every_argument_has_help_and_every_value_a_default(command):
    assert command.description in command.format_help()
    for action in command._actions:
        if not isinstance(action, argparse._SubParsersAction):
            assert action.help, action.dest
        if action.option_strings and action.nargs != 0:
            assert "default" in action.help or "required" in action.help, action.dest


def test_the_description_comes_before_the_flags_and_the_examples_after():
    text = run("spell", "--help").stdout
    assert text.index("Each candidate") < text.index("options:") < text.index("examples:")
    assert "Each candidate" not in run("--help").stdout
