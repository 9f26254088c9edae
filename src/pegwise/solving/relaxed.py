"""The relaxed games of Deza and Onn's "Odd Central Square Solitaire", each with its witness.

In all three a hole may hold any number of pegs along the way, so only the uses of each jump matter,
not their order. A puzzle that can be solved can be won in each of them.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from pegwise.checker.certificates import check_certificate
from pegwise.checker.system import hole_system
from pegwise.core.budget import Budget, Clock, LimitReached
from pegwise.core.classes import finishes_in_class
from pegwise.core.errors import InputError, quoted
from pegwise.core.given import as_puzzle
from pegwise.core.goals import Finish
from pegwise.core.proof import MAX_PROOF_HOLES, Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.proofs.ladder import TESTS, Ladder
from pegwise.solving.certify import impossible


class Relaxation(Record):
    """If `feasible`, `uses` says how often to make each jump; if not, `proof` says why.

    `feasible` is None where the budget ended first.
    """

    feasible: bool | None
    uses: Mapping[str, int | Fraction] | None = None
    proof: Proof | None = None


def fractional_game(puzzle: Puzzle | str, *, budget: Budget | None = None) -> Relaxation:
    """Whether the puzzle can be won if jumps may be made in any fractions, with the witness.

    Raises `InputError` unless the goal is a `Finish`, and past 40,000 holes.

    >>> from pegwise import load
    >>> fractional_game(load("line:3", pegs="a1 b1 c1", finish="a1 c1")).uses
    {'a1-c1': Fraction(1, 2), 'c1-a1': Fraction(1, 2)}
    """
    puzzle = as_puzzle(puzzle)
    return _play(puzzle, "pagoda", Clock(budget))


def lattice_game(puzzle: Puzzle | str, *, budget: Budget | None = None) -> Relaxation:
    """As `fractional_game`, but jumps are whole, and may be unmade: their uses may be negative.

    >>> from pegwise import load
    >>> lattice_game(load("line:3", pegs="c1", finish="a1 b1")).uses
    {'a1-c1': -1}
    """
    puzzle = as_puzzle(puzzle)
    return _play(puzzle, "lattice", Clock(budget))


def integer_game(puzzle: Puzzle | str, *, budget: Budget | None = None) -> Relaxation:
    """As `fractional_game`, but jumps are whole.

    >>> from pegwise import load
    >>> integer_game(load("line:3", pegs="a1 b1 c1", finish="a1 c1")).feasible
    False
    """
    puzzle = as_puzzle(puzzle)
    return _play(puzzle, "integer-cone", Clock(budget))


def allowed_finishes(
    puzzle: Puzzle | str, test: str = "rule-of-three", *, budget: Budget | None = None
) -> tuple[str, ...]:
    """The holes where the start might still end with one peg, after the tests up to `test`.

    A hole stays in the list if the budget ends before it is refuted. An unknown `test` raises
    `InputError`.

    >>> from pegwise import load
    >>> allowed_finishes(load("english"))
    ('d1', 'a4', 'd4', 'g4', 'd7')
    """
    puzzle = as_puzzle(puzzle)
    order = ["rule-of-three", "lattice", "pagoda", "integer-cone", "quadratic"]
    if test not in order:
        raise InputError(f"unknown test {quoted(test)}; the tests are {', '.join(order)}")
    rungs = [rung for name in order[1 : order.index(test) + 1] for rung in TESTS[name]]
    clock = Clock(budget)

    def survives(hole: str) -> bool:
        case = Puzzle(puzzle.board, puzzle.start, Finish([hole]))
        try:
            proof = Ladder(case, rungs).climb(clock)
        except LimitReached:
            return True
        if proof:
            check_certificate(case, proof.to_json(), Clock())
        return proof is None

    holes = finishes_in_class(puzzle.board, puzzle.start)
    return tuple(filter(survives, holes) if rungs else holes)


def _play(puzzle: Puzzle, test: str, clock: Clock) -> Relaxation:
    if not puzzle.goal.final:
        raise InputError("a relaxed game needs a goal that gives the last position")
    if len(puzzle.board) > MAX_PROOF_HOLES:
        raise InputError(f"a relaxed game takes at most {MAX_PROOF_HOLES:,} holes")
    try:
        uses = _witness(puzzle, test, clock)
        # The lattice refutes at once what branching might labour over.
        rungs = TESTS["lattice"] * (test == "integer-cone") + TESTS[test]
        proof = Ladder(puzzle, rungs).climb(clock) if uses is None else None
    except LimitReached:
        return Relaxation(None)
    if proof:
        return Relaxation(False, proof=impossible(puzzle, proof).proof)
    if uses is None:
        return Relaxation(None)
    system = hole_system(puzzle)
    if not system.rows_hold(uses) or (test != "lattice" and min(uses, default=0) < 0):
        raise AssertionError("the jumps of a relaxed game do not add up")
    return Relaxation(True, {name: n for name, n in zip(system.names, uses, strict=True) if n})


def _witness(puzzle: Puzzle, test: str, clock: Clock) -> Sequence[int | Fraction] | None:
    board = puzzle.board
    if test == "pagoda":
        from pegwise.algebra.cone import decide_cone

        return decide_cone(puzzle, clock)[0]
    from pegwise.algebra.lattice import Lattice

    uses = Lattice(board, clock).uses(board.indices(puzzle.start), board.indices(puzzle.goal.needs))
    if test == "lattice" or uses is None or not board.jumps:
        return uses
    from pegwise.algebra.program import whole_solution

    return whole_solution(hole_system(puzzle), clock, "playing the integer game")
