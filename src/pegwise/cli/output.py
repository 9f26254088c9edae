"""What every command prints, and how it ends."""

from __future__ import annotations

import errno
import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from pegwise.cli.watchdog import BudgetLeft, watchdog
from pegwise.core.budget import Clock, Limit, LimitReached
from pegwise.core.errors import InputError, quoted
from pegwise.core.notation import LETTERS, Notation
from pegwise.core.puzzle import FORMAT

if TYPE_CHECKING:
    from pegwise.core.result import Result
    from pegwise.render.pictures.subjects import Subject


class Exit:
    DONE, NO, BAD_INPUT, UNKNOWN, BUG = 0, 1, 2, 3, 70
    INTERRUPTED, BROKEN_PIPE = 130, 141  # what a shell reports for those signals


STATUS_CODES = {"solved": Exit.DONE, "impossible": Exit.NO, "unknown": Exit.UNKNOWN}
TRUTH_CODES = {True: Exit.DONE, False: Exit.NO, None: Exit.UNKNOWN}
NO_RESULT: dict[str, Any] = {
    **dict.fromkeys(("puzzle", "proof", "lower_bound")),
    "moves": [],
    "optimal": False,
    "shortest": False,
}
"""A result's fields, where a limit came before even the puzzle was read."""

_BATCH = 10_000  # lines or items, some milliseconds' worth
_DRAWING_GRACE_SECONDS = 0.35  # with the watchdog's own, two thirds of the second that is allowed


def complain(message: str, code: int) -> int:
    print("pegwise:", *message.split("\n"), file=sys.stderr)
    return code


def remark(message: str) -> None:
    complain(f"note: {message}", Exit.DONE)


def wants_colour(args: Namespace) -> bool:
    if args.color != "auto":
        return bool(args.color == "always")
    return (
        sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )


def write(pieces: Iterable[str]) -> None:
    """To standard output. No limit cuts an answer short, once it has begun."""
    stage, pieces = watchdog.stage, iter(pieces)
    watchdog.enter("printing")
    try:
        while batch := list(islice(pieces, _BATCH)):
            watchdog.printed = True
            sys.stdout.write("".join(batch))
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL:  # its word for a closed pipe
            raise BrokenPipeError from None
        raise InputError(f"standard output cannot be written: {error.strerror}") from None
    if stage == "working":
        watchdog.enter(stage)


def print_json(document: Mapping[str, Any]) -> None:
    for piece in chain(_json_pieces(document), "\n"):
        write([piece])


def _json_pieces(value: Any) -> Iterator[str]:
    """`json.dumps`, but a long list in parts: whole, it would hold up Ctrl-C for seconds."""
    import json

    if isinstance(value, dict) and value and all(isinstance(key, str) for key in value):
        for place, (key, field) in enumerate(value.items()):
            yield f"{', ' if place else '{'}{json.dumps(key)}: "
            yield from _json_pieces(field)
        yield "}"
    elif isinstance(value, list) and value:
        for first in range(0, len(value), _BATCH):
            yield (", " if first else "[") + json.dumps(value[first : first + _BATCH])[1:-1]
        yield "]"
    else:
        yield json.dumps(value)


def print_lines(lines: Iterable[str]) -> None:
    write(f"{line}\n" for line in lines)


def check_drawing(args: Namespace) -> None:
    """Before the work, so that none is wasted on a picture that cannot be saved."""
    if "output" not in args:
        return
    asked = {"--animate": args.animate, "--bare": args.bare, "--panel": args.panel is not None}
    if args.output is None:
        if option := next(filter(asked.get, asked), None):
            raise InputError(f"{option} goes with --output")
        return
    from pegwise.render.pictures.formats import format_of
    from pegwise.render.pictures.sheet import check_panel

    format_of(args.output, animate=args.animate, panel=args.panel)
    if args.panel is not None:
        check_panel(args.panel, args.boards_drawn)
    if not os.path.isdir(folder := os.path.dirname(args.output) or "."):
        raise InputError(f"--output: there is no folder {quoted(folder)}")


def draw(args: Namespace, subject: Subject, notation: Notation = LETTERS) -> None:
    """After the answer is printed, so that a failure here does not lose it."""
    if not args.output:
        return
    write([])
    try:
        watchdog.extend(_DRAWING_GRACE_SECONDS)
        Clock(BudgetLeft(args.time_limit)).check()
        clock = Clock(BudgetLeft(None, args.memory_limit))  # the watchdog keeps the time
        watchdog.enter("preparing")
        from pegwise.render.pictures.sheet import View
        from pegwise.render.pictures.subjects import picture_in

        view = View(notation, args.bare, args.panel)
        data = picture_in(view, subject)._file(args.output, args.animate, clock)
        watchdog.enter("printing")
    except (LimitReached, KeyboardInterrupt) as stop:
        reached = stop if isinstance(stop, LimitReached) else LimitReached("interrupt")
        raise LimitReached(reached.limit, f"{args.output} was not drawn: {reached}") from None
    from pegwise.formats.files import write_file

    write_file(args.output, [data])


def print_limit(args: Namespace, reached: LimitReached) -> int:
    """For a command that has no answer yet: its main field, `args.unanswered`, is null."""
    watchdog.enter("printing")
    interrupted = reached.limit == "interrupt"
    code = Exit.INTERRUPTED if interrupted else Exit.UNKNOWN
    if watchdog.printed:
        return complain(str(reached), code)
    if getattr(args, "json", False):
        cause = {"status": "unknown", "limit": reached.limit, "reason": str(reached)}
        print_json({"format": FORMAT, **cause, **args.unanswered})
    return complain("interrupted" if interrupted else f"no answer: {reached}", code)


def print_result(
    args: Namespace, result: Result, notation: Notation, advice: Iterable[str] = ()
) -> int:
    """Prints and draws it, and gives its exit code."""
    watchdog.keep(result)
    if args.json:
        print_json(document := result.to_json())
        watchdog.keep(document)
    else:
        print_lines(chain(_report(args, result, notation), advice))
    draw(args, result, notation)
    return exit_code(STATUS_CODES[result.status], result.limit)


def exit_code(code: int, limit: Limit | None) -> int:
    """The answer's own `code`, unless Ctrl-C cut the work short, or a bug left no answer."""
    if limit == "bug":  # the solver has logged it
        return Exit.BUG if code == Exit.UNKNOWN else code
    return Exit.INTERRUPTED if limit == "interrupt" else code


def _report(args: Namespace, result: Result, notation: Notation) -> Iterator[str]:
    """The answer always, and its illustrations if they fit the budget."""
    from pegwise.render.answers import illustrations, report_lines

    colour, shown = wants_colour(args), None
    try:
        watchdog.enter("preparing")
        shown = illustrations(result, steps=args.steps, colour=colour, notation=notation)
        watchdog.enter("printing")
    except (LimitReached, KeyboardInterrupt) as stop:
        watchdog.enter("printing")
        remark(f"only the bare answer is printed: {str(stop) or 'interrupted'}")
    return report_lines(result, shown, colour=colour, notation=notation)
