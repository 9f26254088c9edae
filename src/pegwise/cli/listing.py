"""`pegwise solve --all`: each solution is printed as it is found."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable

from pegwise.cli.output import STATUS_CODES, Exit, complain, exit_code, write
from pegwise.cli.progress import ProgressLine
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.notation import Notation
from pegwise.core.result import Result
from pegwise.core.wording import plural
from pegwise.render.answers import headline
from pegwise.solving.listing import Solution, solutions_after


def print_all(args: Namespace, first: Result, notation: Notation) -> int:
    """Standard output gets the solutions alone, or one JSON object. The rest goes to the other."""
    if args.json:
        fields = {name: value for name, value in first.to_json().items() if name != "limit"}
        write([json.dumps(fields)[:-1], ', "solutions": ['])

    board = first.puzzle.board
    gap = " " if board.layout or " " not in "".join(board.holes) else ", "

    def text(solution: Solution, place: int) -> str:
        if args.json:
            return ", " * bool(place) + json.dumps(list(map(str, solution)))
        return gap.join(map(notation.move if notation.numeric else str, solution)) + "\n"

    listed, complete, stopped = _print_each(args, first, text)
    limit = stopped.limit if stopped else None
    if args.json:
        write([f'], "complete": {json.dumps(complete)}, "limit": {json.dumps(limit)}}}\n'])
    code = exit_code(Exit.UNKNOWN if stopped else STATUS_CODES[first.status], limit)
    if first.status != "solved" or first.limit:
        summary = f"{headline(first)}. {notation.rewrite(first.reason)}"
    elif stopped:
        summary = f"{plural(listed, 'solution')}; there may be more, but {stopped}"
    else:
        summary = plural(listed, "solution") + (" in all" if complete else "; there are more")
    return code if args.json or (args.quiet and not code) else complain(summary, code)


def _print_each(
    args: Namespace, first: Result, text: Callable[[Solution, int], str]
) -> tuple[int, bool, LimitReached | None]:
    """How many were printed, whether they are all, and what cut them short."""
    listed = 0
    try:
        with ProgressLine(args.quiet or sys.stdout.isatty()) as progress:
            for solution in solutions_after(first, Clock(args.budget, progress)):
                if listed == args.limit:
                    return listed, False, None
                piece, listed = text(solution, listed), listed + 1
                write([piece])
    except (LimitReached, KeyboardInterrupt) as stop:
        reached = stop if isinstance(stop, LimitReached) else LimitReached("interrupt")
        # With enough printed, all that stays open is whether there are more.
        return listed, False, None if listed == args.limit else reached
    return listed, True, None
