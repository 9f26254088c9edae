"""What is known of a command's cost beforehand: refused at once, or kept back from the search."""

from __future__ import annotations

import os
from argparse import Namespace
from typing import TYPE_CHECKING

from pegwise.cli.watchdog import BudgetLeft, watchdog
from pegwise.core.budget import Budget, Clock, LimitReached

if TYPE_CHECKING:
    from pegwise.formats.overrides import Setup

# The least that reading takes, by the peak memory of `show square:999` and of its saved files.
_READING_BYTES_A_HOLE, _READING_BYTES_A_BYTE = 250, 3
# What `solve square:999 --json` takes to print its answer, and a third more.
_PRINTING_SECONDS_A_HOLE, _PRINTING_BYTES_A_HOLE = 1.5e-6, 100
_TRIFLE_SECONDS, _TRIFLE_BYTES = 0.3, 1 << 20  # not refused under any limit


def start(args: Namespace) -> None:
    """Sets `args.budget`: what is left of the command's, or in play the whole for each turn."""
    if "time_limit" not in args:
        return
    limits = args.time_limit, args.memory_limit, args.threads
    watchdog.hold_to(Budget(*limits))
    args.budget = Budget(*limits) if getattr(args, "play", False) else BudgetLeft(*limits)
    if path := getattr(args, "output", None):
        from pegwise.render.pictures.formats import format_of

        watchdog.spare(format_of(path).seconds)
    for path in (getattr(args, "source", None), getattr(args, "moves", None)):
        if path and os.path.isfile(path):
            from pegwise.formats.text import MAX_FILE_BYTES

            if (size := os.path.getsize(path)) <= MAX_FILE_BYTES:  # else it is bad input
                _check_room(args, _READING_BYTES_A_BYTE * size, f"to read {path}")


def check_named_board(args: Namespace) -> None:
    from pegwise.core.named import count_holes, is_board_name

    if is_board_name(args.source) and not os.path.isfile(args.source):
        holes = count_holes(args.source)
        _check_room(args, _READING_BYTES_A_HOLE * holes, f"to build {holes:,} holes")


def spare_for_printing(args: Namespace, setup: Setup) -> None:
    holes = len(setup.opening.board)
    watchdog.keep(setup)
    seconds = _PRINTING_SECONDS_A_HOLE * holes
    if args.json and seconds > _TRIFLE_SECONDS:
        # Half of it is for the puzzle, which even an unknown would print.
        Clock(BudgetLeft(args.time_limit)).expect(seconds / 2)
    watchdog.spare(max(seconds - _TRIFLE_SECONDS, 0), _PRINTING_BYTES_A_HOLE * holes)


def _check_room(args: Namespace, size: int, purpose: str) -> None:
    if size > _TRIFLE_BYTES and size > Clock(BudgetLeft(None, args.memory_limit)).memory:
        need = f"it takes at least {size >> 20:,} MiB {purpose}"
        raise LimitReached("memory", f"the memory limit leaves too little: {need}")
