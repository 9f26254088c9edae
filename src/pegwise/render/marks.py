"""Marked pegs, as every drawing shows them: each has a capital letter, which goes where it goes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Set

from pegwise.core.goals import Goal
from pegwise.core.holes import column_name
from pegwise.core.moves import Move, carried, play
from pegwise.core.notation import Notation
from pegwise.core.puzzle import Puzzle

Letters = Mapping[str, str]
"""The letter of a marked peg, by a hole."""


def start_letters(goal: Goal) -> Letters:
    return {peg: column_name(place).upper() for place, peg in enumerate(goal.marks)}


def end_letters(goal: Goal) -> Letters:
    """Of the pegs that are given a hole to end in."""
    return {to: letter for peg, letter in start_letters(goal).items() if (to := goal.marks[peg])}


def follow(puzzle: Puzzle, moves: Sequence[Move]) -> Iterator[tuple[Set[str], Letters]]:
    """As `play`, and with each position the letters."""
    board, letters = puzzle.board, start_letters(puzzle.goal)
    for move, pegs in zip(moves, play(puzzle, moves), strict=True):
        if letters:
            letters, _ = carried(board, letters, move, pegs)
        yield pegs, letters


def legend(goal: Goal, notation: Notation) -> str:
    """As `A from d2 to d6, B from d6 to any hole`."""
    ends = {peg: notation.label(to) if to else "any hole" for peg, to in goal.marks.items()}
    letters = start_letters(goal)
    return ", ".join(f"{letters[peg]} from {notation.label(peg)} to {ends[peg]}" for peg in ends)
