"""`pegwise completion`."""

import re
from argparse import Action, ArgumentParser, Namespace
from importlib import import_module
from typing import Any, get_args

import shtab

from pegwise.cli import COMMANDS
from pegwise.cli.output import Exit, print_lines
from pegwise.core.layout import Grid
from pegwise.core.named import ALIASES, board_names
from pegwise.papers.reproduce import PAPERS
from pegwise.proofs.ladder import TEST_NAMES

# A name that takes sizes is offered up to its colon.
_NAMES = (re.sub("(?<=:)[A-Z].*", "", name) for name in [*board_names(), *ALIASES, "graph6:"])
_BOARDS = " ".join(name for name in _NAMES if ":" not in name[:-1])
_FUNCTIONS = {
    "bash": f'_pegwise_puzzles() {{ compgen -W "{_BOARDS}" -f -- "$1"; }}',
    "zsh": f"_pegwise_puzzles() {{ compadd {_BOARDS}; _files }}",
    "fish": "",
}
_PUZZLES = {
    "bash": "_pegwise_puzzles",
    "zsh": "_pegwise_puzzles",
    "fish": f"{_BOARDS} {shtab.FILE['fish']}",
}
_PATHS: dict[str, Any] = dict.fromkeys(("output", "moves", "file"), shtab.FILE)
_PATHS["work_dir"] = shtab.DIRECTORY
# Suggestions only: these options take other words too, and say what is wrong with one themselves.
_WORDS = {
    "paper": list(PAPERS),
    "test": TEST_NAMES,
    "grid": get_args(Grid),
    "cluster": ["local"],
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("shell", choices=_FUNCTIONS)


def run(args: Namespace) -> int:
    whole = ArgumentParser("pegwise")
    commands = whole.add_subparsers()
    for name, summary in COMMANDS.items():
        parser = commands.add_parser(name, help=summary)
        import_module(f"pegwise.cli.{name}").add_arguments(parser)
        for action in parser._actions:
            _suggest(action)
    print_lines([shtab.complete(whole, args.shell, preamble=_FUNCTIONS[args.shell])])
    return Exit.DONE


def _suggest(action: Action) -> None:
    action.choices = _WORDS.get(action.dest, action.choices)
    if action.dest == "source":
        takes_a_board = str(action.metavar).endswith(("PUZZLE", "BOARD"))
        vars(action)["complete"] = _PUZZLES if takes_a_board else shtab.FILE
    elif action.dest in _PATHS:
        vars(action)["complete"] = _PATHS[action.dest]
