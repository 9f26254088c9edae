"""`verify`: the checker, with a new search for the claims that no certificate supports."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from pegwise.checker.results import (
    Search,
    Verdict,
    check_result,
    claims_fewest_moves,
    leaving,
    list_fault,
    replayed,
    undecided,
)
from pegwise.core.board import Board
from pegwise.core.budget import Budget, Clock, LimitReached, ProgressCallback
from pegwise.core.errors import expect
from pegwise.core.given import as_puzzle
from pegwise.core.moves import Move, Moves, as_moves, count_jumps, rejoined
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Interrupted, Result
from pegwise.core.wording import plural

if TYPE_CHECKING:
    from pegwise.checker.catalogs import Problems
    from pegwise.checker.independent.question import Hints, Question
    from pegwise.solving.catalog import Catalog

Check = Callable[[Clock, Search], Verdict]

_QUICK_HOLES = 10_000  # a board's jumps and classes take no clock, and for more, tenths of a second


def verify_moves(puzzle: Puzzle | str, moves: Moves) -> Verdict:
    """Whether the moves are legal and end at the goal. The verdict names the first fault.

    Text is read by `parse_moves`, which raises `InputError` if it cannot be read as moves.

    >>> from pegwise import load
    >>> verify_moves(load("english"), "d2-d4, d1-d3").reason
    'Illegal jump 2, d1-d3: there is no peg on d2 to jump over.'
    """
    puzzle = as_puzzle(puzzle)
    return replayed(puzzle, tuple(as_moves(puzzle, moves)), Clock(Budget(time_limit=None)))


def verify(
    result: Result | Catalog,
    *,
    independent: bool = False,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Verdict:
    """Whether the claims of a result, or of a whole catalog, are true, trusting nothing in it.

    Moves are replayed, and certificates checked with no solver. A claim that rests on exhaustion,
    as that of being optimal does, is searched for again within the budget. The fields must also
    agree with each other. Neither a false claim nor a limit raises: the verdict's `valid` is then
    False or None, and its `reason` says why.

    If `independent`, the search is the checker's own, in NumPy, and lower bounds are checked too.
    Ctrl-C during that search raises `Interrupted`, which holds the verdict so far.

    >>> from pegwise import load, solve
    >>> verify(solve(load("french"))).reason
    'The rule-of-three certificate proves the puzzle impossible.'
    >>> verify(solve(load("triangle:5"), shortest=True), independent=True).valid
    True
    """
    check: Check
    if isinstance(result, Result):
        check = partial(check_result, result)
    else:
        from pegwise.solving.catalog import Catalog

        expect(result, Catalog, "result", "a Result or a Catalog")
        problems = [(problem.vacate, problem.finish, problem.result) for problem in result.problems]
        check = catalog_check(result.board, problems)
    return run_check(check, independent=independent, budget=budget, progress=progress)


def catalog_check(board: Board, problems: Problems) -> Check:
    from pegwise.checker.catalogs import check_catalog
    from pegwise.core.symmetry import symmetry_generators

    try:
        turns = symmetry_generators(board)
    except ImportError:  # off the grids they are found by igraph
        turns = [tuple(range(len(board)))]
    return partial(check_catalog, board, problems, turns)


def check_list(
    first: Result, listed: Sequence[tuple[Move, ...]], complete: bool, clock: Clock, search: Search
) -> Verdict:
    """Each solution is replayed. That they are all is seen by listing again, with the kernels."""
    verdict = check_result(first, clock, search)
    if verdict.valid is False:
        return verdict
    try:
        if fault := list_fault(first, listed, clock):
            return Verdict(False, fault)
        verdict = Verdict(
            verdict.valid,
            f"{verdict.reason} The list has {plural(len(listed), 'different solution')}.",
            verdict.unchecked,
        )
        if not complete or first.status != "solved":
            return verdict
        if search.independent:
            return leaving(verdict, ["complete"])
        from pegwise.solving.listing import solutions_after

        known = set(map(rejoined, listed))
        if not all(moves in known for moves in solutions_after(first, clock)):
            return Verdict(False, "The list is said to be complete, but there are more solutions.")
    except LimitReached as reached:
        return undecided(reached, [*verdict.unchecked, "solutions", "complete"])
    return verdict


def run_check(
    check: Check,
    *,
    independent: bool,
    budget: Budget | None,
    progress: ProgressCallback | None,
) -> Verdict:
    """Gives a check its clock, and one of the two searches."""
    clock = Clock(budget, progress)
    if not independent:
        return check(clock, Search(_search_again))
    interrupted = False

    def fault(result: Result, clock: Clock) -> str | None:
        from pegwise.checker.independent.claims import find_fault

        nonlocal interrupted
        work = partial(find_fault, result, clock, _hint_finder)
        try:
            if not interrupted:
                clock.check()
                return clock.enforce(work) if len(result.puzzle.board) > _QUICK_HOLES else work()
        except MemoryError:
            raise clock.out_of_memory() from None
        except KeyboardInterrupt:
            interrupted = True
        raise LimitReached("interrupt")

    verdict = check(clock, Search(fault, independent=True))
    if interrupted:
        raise Interrupted(verdict)
    return verdict


def _hint_finder(question: Question, clock: Clock) -> Hints:
    from pegwise.solving.hints import HintFinder

    return HintFinder(question, clock)


def _search_again(result: Result, clock: Clock) -> str | None:
    """What a new search finds against a claim that nothing but exhaustion supports."""
    from pegwise.engine.search.shortest import shortest_rounds
    from pegwise.solving.strategies import search

    puzzle, moves = result.puzzle, rejoined(result.moves)
    if result.status == "impossible":
        solved = any(finding.moves is not None for finding in search(puzzle, clock))
        return "The puzzle is said to be impossible, but a search solves it." if solved else None
    goal, pegs = puzzle.goal, len(puzzle.start)
    left = pegs - count_jumps(moves)
    games = (finding.moves for finding in search(puzzle, clock) if finding.moves is not None)
    could_be_beaten = goal._beats(1, left) or goal._beats(pegs, left)
    if could_be_beaten and any(goal._beats(pegs - count_jumps(game), left) for game in games):
        return f"The moves are said to be optimal, but {goal._good[1]} pegs can be left."
    shorter = (finding.moves != moves for finding in shortest_rounds(puzzle, moves, clock))
    if claims_fewest_moves(result) and any(shorter):
        return "The moves are said to be optimal, but fewer will do."
    return None
