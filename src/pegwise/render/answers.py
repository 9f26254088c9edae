"""Results as text for people."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pegwise.core.classes import finishes_in_class
from pegwise.core.errors import expect
from pegwise.core.moves import Move, count_jumps, replay
from pegwise.core.notation import Notation, NotationName, notation_named
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Result
from pegwise.render.boards import EMPTY, MAX_DRAWN_HOLES, PEG, draw_puzzle, paint, with_key, wrapped
from pegwise.render.marks import follow

Illustrations = tuple[list[str], list[str]]
"""The lines that draw each move, if they were asked for, and those that follow the answer."""

_LISTED_HOLES = 40
_LANDED, _LEFT, _TAKEN = ("@", "blue"), ("*", "yellow"), ("x", "magenta")


def explain(
    result: Result,
    *,
    steps: bool = False,
    colour: bool = False,
    notation: NotationName | None = None,
) -> str:
    """`result` as text: the puzzle as it was read, and its solution or why there is none.

    `steps` draws the board after each move, `colour` adds terminal colours, and `notation` says
    how holes are written. Raises `InputError` for a notation that the board cannot have.

    >>> from pegwise import load, solve
    >>> explain(solve(load("line:3", pegs="a1 b1", finish="c1"))).splitlines()[-1]
    '1. a1-c1'
    """
    expect(result, Result, "result")
    named = notation_named(notation, result.puzzle.board)
    shown = illustrations(result, steps=steps, colour=colour, notation=named)
    return "\n".join(report_lines(result, shown, colour=colour, notation=named))


def report_lines(
    result: Result, shown: Illustrations | None, *, colour: bool, notation: Notation
) -> Iterator[str]:
    """With nothing `shown`, it is the bare answer, which takes no longer than to list the moves."""
    steps, remarks = shown or ([], [])
    yield draw_puzzle(result.puzzle, colour=colour, most_holes=MAX_DRAWN_HOLES, notation=notation)
    yield ""
    yield from verdict_lines(headline(result), notation.rewrite(result.reason), colour)
    if result.moves:
        yield ""
        yield from steps or _numbered(result.moves, notation)
    yield from remarks


def illustrations(
    result: Result, *, steps: bool, colour: bool, notation: Notation
) -> Illustrations:
    puzzle, boards = result.puzzle, []
    if steps and result.moves and len(puzzle.board) <= MAX_DRAWN_HOLES:
        boards = list(draw_steps(puzzle, result.moves, colour, notation))
    return boards, list(_remarks(result, colour, notation))


def draw_steps(
    puzzle: Puzzle, moves: Sequence[Move], colour: bool, notation: Notation
) -> Iterator[str]:
    """A game move by move. The marks differ in shape, so colour is never needed."""
    yield f"{_LEFT[0]} where the peg was, {_TAKEN[0]} a peg taken, {_LANDED[0]} where it is now"
    before = puzzle.start
    played = zip(moves, follow(puzzle, moves), strict=True)
    for number, (move, (pegs, letters)) in enumerate(played, 1):
        marks = dict.fromkeys(before - pegs, _TAKEN)
        marks |= {move.holes[0]: _LEFT, move.holes[-1]: _LANDED}
        labels = {hole: PEG if hole in pegs else EMPTY for hole in puzzle.board.holes}
        labels |= {hole: mark for hole, (mark, _) in marks.items()} | dict(letters)
        styles = {hole: style for hole, (_, style) in marks.items()}
        yield ""
        yield f"{number}. {notation.move(move)}"
        yield from with_key(puzzle.board, labels, styles if colour else None, notation)
        before = frozenset(pegs)


def _remarks(result: Result, colour: bool, notation: Notation) -> Iterator[str]:
    puzzle = result.puzzle
    if result.moves and not puzzle.goal.needs:
        holes = [result.moves[-1].holes[-1]]
        if len(puzzle.start) - count_jumps(result.moves) > 1:
            left = replay(puzzle, result.moves)
            holes = [hole for hole in puzzle.board.holes if hole in left]
        yield ""
        yield from wrapped(f"Left: {_listed(holes, notation)}.")
    if result.proof:
        from pegwise.render.exhibits import details

        yield ""
        yield "\n".join(details(puzzle, result.proof, colour=colour, notation=notation)).rstrip()
    if result.status != "solved" and not is_solvable(result):
        yield from _other_finishes(puzzle, result.status == "impossible", notation)


def is_solvable(result: Result) -> bool:
    """Whether `prove` came upon a solution. Its status has no word for that."""
    return result.status == "unknown" and result.reason.endswith("it has a solution.")


def headline(result: Result) -> str:
    """What is known, in a word or two."""
    if result.status != "unknown" or result.limit:
        return result.status.capitalize()
    return "Solvable" if is_solvable(result) else "Not refuted"


def verdict_lines(verdict: str, reason: str, colour: bool) -> list[str]:
    first, *rest = wrapped(f"{verdict}. {reason}")
    return [paint(f"{verdict}.", "bold" if colour else None) + first[len(verdict) + 1 :], *rest]


def _numbered(moves: Sequence[Move], notation: Notation) -> Iterator[str]:
    width = len(str(len(moves)))
    written = map(notation.move if notation.numeric else str, moves)
    return (f"{number:{width}}. {move}" for number, move in enumerate(written, 1))


def _other_finishes(puzzle: Puzzle, impossible: bool, notation: Notation) -> Iterator[str]:
    goal = puzzle.goal
    if puzzle.board.grid == "diagonal" or goal.pegs_left != 1 or (impossible and not goal.needs):
        return
    yield ""
    if holes := finishes_in_class(puzzle.board, puzzle.start):
        listed = _listed(holes, notation)
        rule = "The rule of three" if puzzle.board.layout else "The position class"
        yield from wrapped(f"{rule} lets a last peg stand only on {listed}.")
    else:
        yield "This start cannot end with one peg in any hole; try --fewest-pegs."


def _listed(holes: Sequence[str], notation: Notation) -> str:
    more = len(holes) - _LISTED_HOLES
    named = ", ".join(map(notation.label, holes[:_LISTED_HOLES]))
    return named + (f" and {more:,} more" if more > 0 else "")
