"""The `pegwise` command. Each command is a module with `add_arguments` and `run`.

It uses argparse and imports only the command asked for: start-up is most of a typical run, and
importing Typer alone takes longer than solving the English board.
"""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, NoReturn

from pegwise import __version__
from pegwise.cli import limits
from pegwise.cli.output import Exit, check_drawing, complain, print_limit, write
from pegwise.cli.watchdog import watchdog
from pegwise.core.budget import LimitReached
from pegwise.core.errors import InputError, quoted

COMMANDS = {
    "solve": "find a solution, or a reason why there is none",
    "hint": "say whether a game under way can still be won, and what to play",
    "prove": "look for a certificate that a puzzle is impossible",
    "verify": "check a saved result or catalog, or a list of moves",
    "show": "show a puzzle as it was read",
    "count": "count a puzzle's positions, solutions or games",
    "analyze": "bound or find what solutions do with each jump and hole",
    "thickness": "find the most uses of each jump in any game on a board",
    "catalog": "decide every single-vacancy, single-survivor problem on a board",
    "graphs": "say which graphs of a stream are solvable, and which freely solvable",
    "line": "leave the fewest pegs on a line",
    "duotaire": "find who wins the game for two players, or play it",
    "army": "find an army that sends a peg across a desert, or prove there is none",
    "circuit": "compile a Boolean formula to a board",
    "generate": "make a new puzzle that has a solution",
    "play": "play, edit and ask for hints on a local page",
    "reproduce": "recompute the claims of the four papers",
    "cone": "list the facets of a small board's solitaire cone",
    "boards": "list the named boards",
    "completion": "print the script that lets a shell complete these commands",
}
_WORDS = ("line", "duotaire")


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str, epilog: str | None = None) -> None:
        super().__init__(
            prog,
            description=description,
            epilog=epilog,
            allow_abbrev=False,  # an abbreviation would break when a later option shares it
            # A fixed width spares argparse its import of shutil.
            formatter_class=lambda prog: argparse.RawDescriptionHelpFormatter(prog, 2, 28, 88),
        )

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}{self._near_miss(message) or f'; see `{self.prog} --help`'}")

    def format_help(self) -> str:
        from pegwise.cli.examples import EXAMPLES

        examples = EXAMPLES.get(self.prog.partition(" ")[2], ())
        lines = "".join(f"  {self.prog} {words}".rstrip() + "\n" for words in examples)
        return super().format_help() + (lines and f"\nexamples:\n{lines}")

    def _print_message(self, message: str, file: Any = None) -> None:
        write([message])  # argparse's own would hide a failure

    def _near_miss(self, message: str) -> str:
        from pegwise.core.wording import did_you_mean

        cause, _, typed = message.partition(": ")
        if cause != "unrecognized arguments" or not typed.startswith("--"):
            return ""
        return did_you_mean(typed.split()[0].partition("=")[0], self._option_string_actions)


def main(argv: Sequence[str] | None = None) -> int:
    """Runs a command and returns its exit code."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    try:
        code = watchdog.run(lambda: _run(arguments))
    except KeyboardInterrupt as error:
        watchdog.keep(error)
        return complain("interrupted", Exit.INTERRUPTED)
    except BrokenPipeError:
        code = Exit.BROKEN_PIPE
    except (InputError, OSError) as error:
        code = complain(str(error), Exit.BAD_INPUT)
    except MemoryError:
        code = complain("no answer: the machine ran out of memory", Exit.UNKNOWN)
    except Exception as error:
        if os.environ.get("PEGWISE_TRACEBACK"):
            raise
        code = complain(f"a bug of ours: {error!r}; PEGWISE_TRACEBACK=1 shows where", Exit.BUG)
    return Exit.INTERRUPTED if watchdog.interrupted else code


def _holes_as_dots(arguments: list[str]) -> list[str]:
    """A line of cells may begin with a hole, `-oo-`, which would be taken for an option."""
    return [
        text.replace("-", ".") if text not in ("-", "--") and not text.strip("-.oO ") else text
        for text in arguments
    ]


def _within_budget(run: Callable[[argparse.Namespace], int], args: argparse.Namespace) -> int:
    try:
        limits.start(args)
        code = int(run(args))
        write([])
    except (Exception, KeyboardInterrupt) as error:
        watchdog.keep(error)
        if (reached := _limit_behind(error)) is None:
            raise
        return print_limit(args, reached)
    return Exit.INTERRUPTED if args.interrupted else code


def _limit_behind(error: BaseException | None) -> LimitReached | None:
    """Other people's code may have wrapped what the watchdog raised in an error of its own."""
    if isinstance(error, LimitReached):
        return error
    if isinstance(error, KeyboardInterrupt):
        return LimitReached("interrupt")
    if isinstance(error, MemoryError):
        return watchdog.out_of_memory()
    if watchdog.stopped is None or isinstance(error, InputError | OSError):
        return None
    return _limit_behind(watchdog.stopped)


def _run(argv: list[str]) -> int:
    if argv and argv[0] in COMMANDS:
        command = import_module(f"pegwise.cli.{argv[0]}")
        parser = _Parser(f"pegwise {argv[0]}", COMMANDS[argv[0]].capitalize() + ".")
        parser.set_defaults(interrupted=False, typed=argv[1:])
        command.add_arguments(parser)
        args = parser.parse_args(_holes_as_dots(argv[1:]) if argv[0] in _WORDS else argv[1:])
        check_drawing(args)
        return _within_budget(command.run, args)
    from pegwise.core.wording import did_you_mean

    if argv and (near := did_you_mean(argv[0].lower(), COMMANDS)) and argv[0][0] != "-":
        raise InputError(f"unknown command {quoted(argv[0])}{near}")
    listing = "\n".join(f"  {name:12}{summary}" for name, summary in COMMANDS.items())
    parser = _Parser(
        "pegwise",
        "Solve any peg solitaire puzzle, or prove it impossible.",
        f"commands:\n{listing}\n\nTry `pegwise solve english`, or `pegwise COMMAND --help`.",
    )
    parser.add_argument("--version", action="version", version=f"pegwise {__version__}")
    parser.add_argument("command", nargs="?", choices=COMMANDS, metavar="COMMAND")
    parser.parse_args(argv[:1])
    parser.print_help()
    return Exit.BAD_INPUT
