"""What `solve` tries, and in which order. Each module is imported only when its turn comes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from pegwise.core.budget import Clock
from pegwise.core.distance import line_step
from pegwise.core.moves import count_jumps, legal_jumps, meets_goal
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.engine.search.beam import beam_rounds
from pegwise.engine.search.kernel import Finding, memory_limited
from pegwise.engine.search.trimming import trimmed
from pegwise.proofs.ladder import READY_PAGODAS, TESTS, Ladder, Rung

_SMALLEST_PURGED = 81  # the 9 x 9 square
_FRONT_FROM_JUMPS = 64  # the beams win a shorter game in a few milliseconds


class Strategy(Record):
    """`findings` improve round by round. A proof or a settled one is the last word.

    One that `searches` may take long, and rests on no proof, so that it can confirm one. One
    that is not for `any_goal` is offered only those that are `plain`.
    """

    name: str
    applies: Callable[[Puzzle], object]
    findings: Callable[[Puzzle, Clock], Iterable[Finding | Proof]]
    searches: bool = False
    any_goal: bool = False


def outcomes(puzzle: Puzzle, clock: Clock, *, searching: bool) -> Iterator[Finding | Proof]:
    """From the searches of the table, or from the others, up to the last word."""
    for strategy in STRATEGIES:
        offered = strategy.searches == searching and (strategy.any_goal or puzzle.goal.plain)
        if offered and strategy.applies(puzzle):
            for outcome in strategy.findings(puzzle, clock):
                yield outcome
                if isinstance(outcome, Proof) or outcome.settled:
                    return


def search(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    """What is known after each round, ending with the finding that settles the puzzle.

    Raises `LimitReached` if the budget ends first. Rounds grow geometrically, so a caller can
    share its time between them and other work.
    """
    best = None
    with memory_limited():
        for found in outcomes(puzzle, clock, searching=True):
            if isinstance(found, Finding):
                # The first games of one strategy may be shorter than the best of the last.
                longer = max(found.moves, best, key=lambda moves: count_jumps(moves or ()))
                best = longer if puzzle.goal.minimises else found.moves
                yield Finding(best, found.settled, found.positions)


def _as_it_stands(puzzle: Puzzle, _: Clock) -> Iterator[Finding]:
    yield Finding(() if meets_goal(puzzle, ()) else None, True, 1)


def _purges(puzzle: Puzzle, _: Clock) -> Iterator[Finding]:
    from pegwise.engine.purges import solve_central_square

    if moves := solve_central_square(puzzle):
        yield Finding(moves, True, 0)


def _proof_by(rungs: list[Rung], puzzle: Puzzle, clock: Clock) -> Iterator[Proof]:
    if proof := Ladder(puzzle, rungs).climb(clock):
        yield proof


def _line(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    from pegwise.engine.line.boards import decide_line

    settled, moves = decide_line(puzzle, clock)
    if settled:
        yield Finding(moves, True, len(puzzle.board))


def _is_roomy(puzzle: Puzzle) -> bool:
    board, goal = puzzle.board, puzzle.goal
    long = len(puzzle.start) - (goal.pegs_left or 1) >= _FRONT_FROM_JUMPS
    return long and board.layout is not None and not goal.target and not line_step(board)


def _first_front(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    """It seldom fails, and on a large board costs a tenth of what the pagoda functions do."""
    from pegwise.engine.search.front import first_front

    if moves := first_front(trimmed(puzzle), clock):
        yield Finding(moves, True, 0)


def _fronts(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    from pegwise.engine.search.front import front_rounds

    return front_rounds(trimmed(puzzle), clock)


def _set_of_jumps(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    from pegwise.engine.search.thin import thin_rounds

    return thin_rounds(trimmed(puzzle), clock)


def _beam_to_target(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    from pegwise.engine.search.reach import reach_rounds

    return reach_rounds(trimmed(puzzle), clock)


def _longest_game(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    from pegwise.engine.search.fewest_pegs import fewest_pegs_rounds

    return fewest_pegs_rounds(trimmed(puzzle), clock)


def _beams_from_both_ends(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    return beam_rounds(trimmed(puzzle), clock)


def _shortest_game(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    from pegwise.engine.search.most_pegs import most_pegs_rounds

    return most_pegs_rounds(trimmed(puzzle), clock)


def _test(name: str, applies: Callable[[Puzzle], object], rungs: list[Rung]) -> Strategy:
    return Strategy(name, applies, partial(_proof_by, rungs), any_goal=True)


STRATEGIES = (
    Strategy(
        "won", lambda p: not p.goal.minimises and meets_goal(p, ()), _as_it_stands, any_goal=True
    ),
    Strategy("purges", lambda p: p.board.layout and len(p.board) >= _SMALLEST_PURGED, _purges),
    _test("class", lambda p: p.goal.pegs_left, TESTS["rule-of-three"]),
    _test("marked peg's class", lambda p: not p.goal.plain, TESTS["peg-class"]),
    Strategy("first front", lambda p: p.goal.pegs_left and _is_roomy(p), _first_front),
    _test("pagodas", lambda p: not p.goal.optimises, [READY_PAGODAS]),
    Strategy("stuck", lambda p: not any(legal_jumps(p.board, p.start)), _as_it_stands),
    Strategy("line", lambda p: not p.goal.target and line_step(p.board), _line, searches=True),
    Strategy("patient fronts", _is_roomy, _fronts, searches=True),
    Strategy("set of jumps", lambda p: p.goal.target, _set_of_jumps, searches=True),
    Strategy("beam to the target", lambda p: p.goal.target, _beam_to_target, searches=True),
    Strategy("longest game", lambda p: p.goal.minimises, _longest_game, searches=True),
    Strategy(
        "shortest game", lambda p: p.goal.maximises, _shortest_game, searches=True, any_goal=True
    ),
    Strategy(
        "beams from both ends",
        lambda p: p.goal.pegs_left,
        _beams_from_both_ends,
        searches=True,
        any_goal=True,
    ),
)
