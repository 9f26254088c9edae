"""The checker of certificates. It uses whole numbers only, and no solver.

It trusts the core and the equations in this folder, and nothing in the certificate.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from pegwise.checker import equations
from pegwise.checker.system import System
from pegwise.core.board import Board
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.classes import SLOPES, colour_counts, finishes_in_class
from pegwise.core.errors import quoted
from pegwise.core.goals import FewestPegs, Finish, OnePeg, Reach, worth
from pegwise.core.moves import jump_of
from pegwise.core.proof import MAX_PROOF_HOLES
from pegwise.core.puzzle import Puzzle

Json = Mapping[str, Any]

MAX_TREE_DIGITS = 100  # a multiplier is copied for each term of its row
_TOO_LARGE = 10**MAX_TREE_DIGITS


class Rejected(Exception):
    """The certificate does not prove this puzzle impossible."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def check_certificate(puzzle: Puzzle, proof: Json, clock: Clock) -> None:
    """Returns if the proof, as JSON, shows the puzzle to be impossible; else raises `Rejected`.

    Past the budget or a stated size it raises `LimitReached`, which says nothing of the proof.
    """
    require(isinstance(proof, dict), "a proof must be an object")
    require(not isinstance(puzzle.goal, FewestPegs), "a fewest-pegs puzzle is never impossible")
    kind, goal = proof.get("kind"), puzzle.goal
    if not goal.plain:
        _check_marked(puzzle, proof, clock)
        return
    require(type(goal) in (Finish, OnePeg, Reach), "this kind of goal is not known here")
    if kind == "rule-of-three":
        _check_rule_of_three(puzzle, proof)
    elif len(puzzle.board) > MAX_PROOF_HOLES:
        raise LimitReached("size", f"most tests take at most {MAX_PROOF_HOLES:,} holes")
    elif kind == "lattice":
        _check_lattice(puzzle, proof, clock)
    elif kind == "pagoda":
        _check_pagoda(puzzle, proof)
    elif kind in ("integer-cone", "quadratic") and isinstance(goal, OnePeg):
        _check_each_finish(puzzle, proof, clock)
    elif kind == "integer-cone":
        check_tree(equations.integer_system(puzzle), proof.get("tree"), clock)
    elif kind == "quadratic" and isinstance(goal, Finish):
        _check_quadratic(puzzle, proof, clock)
    else:
        raise Rejected(f"{quoted(kind)} is not a kind of certificate for this goal")


def _check_marked(puzzle: Puzzle, proof: Json, clock: Clock) -> None:
    """Any other proof must hold with no peg marked."""
    from pegwise.checker.marks import KINDS, marks_fault
    from pegwise.core.marks import Marked

    if type(goal := puzzle.goal) is not Marked:
        raise Rejected("this kind of goal is not known here")
    if proof.get("kind") not in KINDS:
        require(not goal.relaxed.minimises, "this test says nothing of where these pegs may end")
        check_certificate(Puzzle(puzzle.board, puzzle.start, goal.relaxed), proof, clock)
    elif len(puzzle.board) > MAX_PROOF_HOLES:
        raise LimitReached("size", f"most tests take at most {MAX_PROOF_HOLES:,} holes")
    elif fault := marks_fault(puzzle, goal, proof):
        raise Rejected(fault)


def _check_rule_of_three(puzzle: Puzzle, proof: Json) -> None:
    board, slopes = puzzle.board, proof.get("slopes")
    require(board.layout, "a board on no grid has no colours")
    if not (isinstance(slopes, list) and all(type(slope) is int for slope in slopes)):
        raise Rejected("the slopes must be a list of whole numbers")
    require(set(slopes) <= set(SLOPES[board.grid]), "a jump runs along one of these diagonals")
    require(len(set(slopes)) == len(slopes), "a slope is given twice")
    counts = [colour_counts(board, puzzle.start, slope) for slope in slopes]
    require(proof.get("start") == counts, "the pegs of each colour are not those of this start")
    one_of_each_colouring = {(x % 3, y % 3): board.holes[k] for k, (x, y) in enumerate(board.cells)}
    for finish in _finishes(puzzle, one_of_each_colouring.values()):
        ends = [colour_counts(board, finish, slope) for slope in slopes]
        # Each jump changes all three counts by one, so they all keep their parity or all lose it.
        changes = [
            {(a - b) % 2 for a, b in zip(count, end, strict=True)}
            for count, end in zip(counts, ends, strict=True)
        ]
        require({0, 1} in changes, "the colours allow the goal")


def _check_lattice(puzzle: Puzzle, proof: Json, clock: Clock) -> None:
    board, weights, modulus = puzzle.board, _weights(puzzle, proof), proof.get("modulus")
    if type(modulus) is not int or modulus < 0:
        raise Rejected("the modulus must be a whole number, 0 or more")

    def vanishes(number: int) -> bool:
        return (number % modulus if modulus else number) == 0

    for a, b, c in clock.checking(board.jumps):
        if not vanishes(weights[a] + weights[b] - weights[c]):
            raise Rejected(f"the jump {jump_of(board, (a, b, c))} changes the sum")
    start = worth(weights, board.indices(puzzle.start))
    for finish in clock.checking(_finishes(puzzle, board.holes)):
        same = vanishes(start - worth(weights, board.indices(finish)))
        require(not same, "the start and the goal have the same sum")


def _check_pagoda(puzzle: Puzzle, proof: Json) -> None:
    board, weights = puzzle.board, _weights(puzzle, proof)
    for a, b, c in board.jumps:
        if weights[a] + weights[b] < weights[c]:
            raise Rejected(f"the jump {jump_of(board, (a, b, c))} gains weight")
    start = worth(weights, board.indices(puzzle.start))
    goal = puzzle.goal.least_worth(board, weights)
    require(start < goal, "the start is worth as much as the goal")


def _check_each_finish(puzzle: Puzzle, proof: Json, clock: Clock) -> None:
    cases = proof.get("finishes")
    if not isinstance(cases, dict):
        raise Rejected("there must be a proof for each finish")
    for hole in finishes_in_class(puzzle.board, puzzle.start):
        clock.check()
        require(hole in cases, f"the rule of three allows a finish on {hole}, which has no proof")
        check_certificate(Puzzle(puzzle.board, puzzle.start, Finish([hole])), cases[hole], clock)
        stronger = cases[hole]["kind"] == "quadratic" != proof["kind"]
        require(not stronger, f"the proof for {hole} is not of the kind stated")


def _check_quadratic(puzzle: Puzzle, proof: Json, clock: Clock) -> None:
    level, levels = proof.get("level"), equations.LEVELS
    require(level in levels, f"the level must be one of {', '.join(levels)}")
    require(len(puzzle.board) <= equations.MAX_QUADRATIC_HOLES, "the board is too large for it")
    if level in ("joint", "windows"):
        puzzle = equations.reduced(puzzle)
    if level == "windows":
        system = equations.window_system(puzzle, _windows(puzzle.board, proof), clock)
    else:
        joint = _checked_claims(puzzle, proof, clock) if level == "joint" else None
        system = equations.quadratic_system(puzzle, str(level), joint)
    check_tree(system, proof.get("tree"), clock)


def _windows(board: Board, proof: Json) -> list[list[str]]:
    windows = proof.get("windows")
    if not (isinstance(windows, list) and all(isinstance(window, list) for window in windows)):
        raise Rejected("the windows must be lists of holes")
    require(len(windows) <= equations.MAX_WINDOWS, "there are too many windows")
    for window in windows:
        require(len(window) <= equations.MAX_WINDOW_HOLES, "a window is too large")
        distinct = sum(hole in window for hole in board.holes) == len(window)
        require(distinct, "a window must list different holes of this board")
    return windows


def _checked_claims(puzzle: Puzzle, proof: Json, clock: Clock) -> dict[str, int]:
    """Each claim's tree refutes a moment in the game that comes sooner than it says."""
    claims, trees = _whole_numbers(proof.get("claims"), "claims"), proof.get("claim_trees")
    if not (isinstance(trees, dict) and claims.keys() <= equations.landscape_claims(puzzle).keys()):
        raise Rejected("a claim is not about this puzzle's landscape, or has no proof")
    check_digits(claims.values())
    for claim, jumps in claims.items():
        system, (unknown, case) = equations.claim_system(puzzle), equations.claimed(claim)
        system.most[system.names.index(unknown)] = jumps - 1
        for name, value in case.items():
            system.least[system.names.index(name)] = system.most[system.names.index(name)] = value
        check_tree(system, trees.get(claim), clock)
    return claims


def check_tree(system: System, tree: Any, clock: Clock) -> None:
    """Each branch splits the whole values of one unknown in two; each leaf is a contradiction."""
    places = {name: place for place, name in enumerate(system.names)}
    least, most = list(system.least), list(system.most)
    # Each entry sets one unknown's bounds, and then checks a branch or has only put them back.
    waiting: list[tuple[int, int, int, list[Any]]] = []

    def check(node: Any) -> None:
        clock.check()
        require(isinstance(node, dict), "a branch of the tree is missing")
        if "farkas" in node:
            multipliers = _whole_numbers(node["farkas"], "multipliers")
            check_digits(multipliers.values())
            proved = system.contradicts(multipliers, least, most)
            require(proved, "a leaf's multipliers give no contradiction")
            return
        name, split = node.get("unknown"), node.get("at_most")
        require(type(name) is str and name in places, "a branch names no unknown of this puzzle")
        require(type(split) is int, "a branch must split at a whole number")
        check_digits([split])
        low, high = least[unknown := places[name]], most[unknown]
        waiting.append((unknown, low, high, []))
        waiting.append((unknown, low, split, [node.get("low")]))
        waiting.append((unknown, split + 1, high, [node.get("high")]))

    check(tree)
    while waiting:
        unknown, low, high, branches = waiting.pop()
        least[unknown], most[unknown] = low, high
        for branch in branches:
            check(branch)


def check_digits(numbers: Iterable[int]) -> None:
    if any(abs(number) >= _TOO_LARGE for number in numbers):
        raise LimitReached("size", f"a tree's numbers may have at most {MAX_TREE_DIGITS} digits")


def _finishes(puzzle: Puzzle, last_holes: Iterable[str]) -> list[frozenset[str]]:
    goal = puzzle.goal
    require(not isinstance(goal, Reach), "this test says nothing about reaching a hole")
    return [goal.pegs] if isinstance(goal, Finish) else [frozenset([hole]) for hole in last_holes]


def _weights(puzzle: Puzzle, proof: Json) -> list[int]:
    weights = _whole_numbers(proof.get("weights"), "weights")
    require(weights.keys() <= set(puzzle.board.holes), "a weight is for a hole not on this board")
    return [weights.get(hole, 0) for hole in puzzle.board.holes]


def _whole_numbers(values: Any, what: str) -> dict[str, int]:
    if not (isinstance(values, dict) and all(type(value) is int for value in values.values())):
        raise Rejected(f"the {what} must be whole numbers, by name")
    return values
