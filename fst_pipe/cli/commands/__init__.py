"""One module per subcommand; a package is a group of subcommands.

A module has `add_arguments(parser)` and `run(arguments)`. Its docstring is its help: one line of
summary, then any further description, then `examples:`, which is shown after the flags.
"""
