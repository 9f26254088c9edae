"""The options that commands share, and the library values they stand for."""

from __future__ import annotations

import math
import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import Any

from pegwise.cli import limits
from pegwise.cli.output import remark
from pegwise.core.board import Board
from pegwise.core.budget import Budget
from pegwise.core.errors import InputError, quoted
from pegwise.core.goals import BARE_GOALS
from pegwise.core.layout import Grid, grid_named
from pegwise.core.moves import Move
from pegwise.core.notation import NOTATIONS
from pegwise.core.puzzle import Puzzle
from pegwise.formats.load import set_up
from pegwise.formats.overrides import Overrides, Setup, hole_meant
from pegwise.formats.reading import Hints, Reading, Symbols, blaming

_SOURCES = (
    "a board's name, a file (picture, CSV, array, JSON, PDDL, .edges or .g6), "
    "- for standard input, graph6:CODE, or a Tatham ID"
)
_NUMBER = r'(?<![\w"])[0-9]+(?![\w"])'
PUZZLE_OPTIONS = (
    *("vacate", "pegs", "finish", "reach", *BARE_GOALS, "mark"),
    *("grid", "diagonal", "peg_symbol", "empty_symbol", "off_symbol"),
    *("case", "as_drawn", "width"),
)


def add_board(parser: ArgumentParser, metavar: str = "BOARD", default: str | None = None) -> None:
    words = _SOURCES + f"; default: {default}" * bool(default)
    optional = "?" if default else None
    parser.add_argument("source", metavar=metavar, nargs=optional, default=default, help=words)
    add_reading(parser)


def add_grid(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("grid")
    group.add_argument("--diagonal", action="store_true", help="allow diagonal jumps too")
    group.add_argument("--grid", metavar="GRID", help="square, diagonal or triangular (hexagonal)")


def add_reading(parser: ArgumentParser) -> None:
    add_grid(parser)
    group = parser.add_argument_group("reading")
    group.add_argument(
        "--notation",
        choices=NOTATIONS,
        type=str.lower,
        metavar="KIND",
        help=f"how holes are written: {', '.join(NOTATIONS)}; default: as you type them",
    )
    group.add_argument("--case", metavar="N", type=int, help="the Nth puzzle of a file, from 1")
    group.add_argument(
        "--as-drawn", action="store_true", help="take the rows as one board, just where they stand"
    )
    group.add_argument("--width", metavar="N", type=int, help="cut a flat list into rows of N")
    for role, what in (("peg", "a peg"), ("empty", "an empty hole"), ("off", "no hole")):
        group.add_argument(f"--{role}-symbol", metavar="C", help=f"what a picture uses for {what}")


def add_start(parser: ArgumentParser, moves: str = "") -> None:
    group = parser.add_argument_group("start")
    for name, text in (("--vacate", "all holes but these"), ("--pegs", "just these holes")):
        group.add_argument(name, metavar="HOLES", action="append", help=f"put pegs in {text}")
    if moves:
        group.add_argument("--moves", metavar="TEXT", help=f"{moves}, or a file of them")


def add_puzzle(
    parser: ArgumentParser,
    metavar: str = "PUZZLE",
    default: str | None = None,
    moves: str = "start where these moves lead",
) -> None:
    add_start(parser, moves)
    group = parser.add_argument_group("goal")
    group.add_argument(
        "--finish",
        metavar="HOLES",
        action="append",
        help="end with pegs in exactly these holes; `any` for one peg anywhere",
    )
    group.add_argument("--reach", metavar="HOLE", help="get a peg there; the rest may lie anywhere")
    for name, (_, words) in BARE_GOALS.items():
        group.add_argument(f"--{name.replace('_', '-')}", action="store_true", help=words)
    group.add_argument(
        "--mark",
        metavar="FROM[:TO],...",
        action="append",
        help="these pegs must survive, and end on TO if it is given",
    )
    add_board(parser, metavar, default)


def add_word(parser: ArgumentParser, others: str) -> None:
    cells = f"cells, as 1011, o-oo or o.oo; or {others}"
    parser.add_argument("source", metavar="WORD", nargs="?", help=cells)
    parser.add_argument("--infinite", action="store_true", help="put endless holes on both sides")


def add_budget(
    parser: ArgumentParser,
    seconds: float | None = Budget().time_limit,
    memory: str = "half of the RAM",
) -> None:
    group = parser.add_argument_group("budget")
    group.add_argument(
        "--time-limit",
        metavar="SECONDS",
        type=seconds_in,
        default=seconds,
        help=f"default: {seconds:g}; `none` for no limit" if seconds else "default: none",
    )
    group.add_argument(
        "--memory-limit", metavar="SIZE", type=_size, help=f"as 500M or 2G; default: {memory}"
    )
    group.add_argument("--threads", metavar="N", type=int, help="default: one for each core")
    group.add_argument("--quiet", action="store_true", help="show no progress")


def add_job(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("long jobs")
    group.add_argument("--work-dir", metavar="DIR", help="keep the work here, and resume from it")
    group.add_argument(
        "--cluster", metavar="WHERE", help="run on Dask: `local`, or a scheduler's address"
    )


def add_output(
    parser: ArgumentParser,
    *,
    drawing: bool = False,
    boards: int | None = None,
    unanswered: dict[str, Any] | None = None,
) -> None:
    """`unanswered` has the fields of the JSON for when a limit comes before any answer.

    `boards` is how many the drawing has, if that does not depend on the answer.
    """
    parser.set_defaults(unanswered=unanswered or {}, boards_drawn=boards)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--color", "--colour", choices=("auto", "always", "never"), default="auto", metavar="WHEN",
        help="auto, always or never",
    )  # fmt: skip
    if drawing:
        group = parser.add_argument_group("drawing")
        group.add_argument(
            "--output", metavar="FILE", help="draw it too: .svg, .pdf, .png, .gif or .html"
        )
        group.add_argument("--animate", action="store_true", help="make an SVG play the game")
        group.add_argument("--bare", action="store_true", help="no titles or captions; crop tight")
        group.add_argument("--panel", metavar="N", type=int, help="one board of a sheet, from 1")


def setup_from(args: Namespace, others: tuple[str, ...] = ()) -> Setup:
    """Says what was guessed. `others` has the holes that the command's own options name."""

    def holes(name: str) -> str | None:
        lists = getattr(args, name, None)
        return lists and ",".join(lists)

    moves, moves_place = _moves(args)
    bare = [name for name in BARE_GOALS if getattr(args, name, False)]
    game = holes("vacate"), holes("pegs"), holes("finish"), getattr(args, "reach", None), bare
    overrides = Overrides(*game, moves, args.notation, others, moves_place, holes("mark"))
    symbols = Symbols(args.peg_symbol or "", args.empty_symbol or "", args.off_symbol or "")
    limits.check_named_board(args)
    board_only = not hasattr(args, "vacate")
    hints = Hints(
        grid_from(args), symbols, args.case, args.notation, args.as_drawn, args.width, board_only
    )
    setup = set_up(args.source, hints, overrides)
    limits.spare_for_printing(args, setup)
    if getattr(args, "output", None):
        from pegwise.render.pictures.canvases import check_drawable

        check_drawable(setup.opening.board)
    for guess in setup.guesses:
        remark(guess)
    return setup


def moves_from(args: Namespace, board: Board) -> tuple[Move, ...]:
    """For a command whose board is not a PUZZLE."""
    text, place = _moves(args)
    return Overrides(moves=text, moves_place=place).apply(Reading(Puzzle(board, ()))).moves


def holes_in(text: str | None) -> tuple[str, ...]:
    """The numbers in an option such as `5-17` or `load:17`, for `setup_from`."""
    return tuple(re.findall(_NUMBER, text or ""))


def lettered(text: str, setup: Setup) -> str:
    """Such an option with its holes in letters, as the library takes it."""
    board, typed = setup.opening.board, setup.typed
    return re.sub(_NUMBER, lambda number: hole_meant(number[0], board, typed), text)


def _moves(args: Namespace) -> tuple[str | None, str]:
    """`--moves` holds them, or names a file that does. Gives their text and its place."""
    given = getattr(args, "moves", None)
    if given == getattr(args, "source", None) == "-":
        raise InputError("the puzzle and the moves cannot both come from standard input")
    if given is None or not (given == "-" or os.path.exists(given)):
        return given, "--moves"
    from pegwise.formats.text import read_text

    with blaming(given):
        return read_text(given), given


def grid_from(args: Namespace) -> Grid | None:
    if args.diagonal and args.grid not in (None, "square", "diagonal"):
        raise InputError("--diagonal is for square grids")
    return "diagonal" if args.diagonal else args.grid and grid_named(args.grid)


def seconds_in(text: str) -> float | None:
    try:
        seconds = math.inf if text.lower() == "none" else float(text.removesuffix("s"))
    except ValueError:
        raise ArgumentTypeError(f"{quoted(text)} is not a number of seconds") from None
    return None if seconds == math.inf else seconds


def _size(text: str) -> int:
    found = re.fullmatch(r"(\d{1,18}(?:\.\d+)?) ?(?:([kmgt])i?)?(b?)", text.strip().lower())
    if not found or not (found[2] or found[3] or float(found[1]) >= 1 << 20):
        raise ArgumentTypeError(f"{quoted(text)} is not a size; give a unit, as in 500M or 2G")
    return int(float(found[1]) * 1024 ** " kmgt".index(found[2] or " "))
