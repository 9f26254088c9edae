"""What there is to count in a game: the uses of each jump, and each hole's three parts in them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from pegwise.core.board import Board
from pegwise.core.moves import jump_of
from pegwise.core.symmetry import Permutation

Range = tuple[int, int]
"""The least and the most."""

Landscape = list[int | None]
"""For each hole, the fewest jumps that change it; None if no game does."""

ROLES = ("tension", "call", "load")  # a peg jumps from the hole, is taken from it, lands in it


def quantities(board: Board) -> dict[str, frozenset[int]]:
    """`d2-d4`, `load:d4` and the rest, each with the jumps that add one to it."""
    holes = board.holes
    found = {str(jump_of(board, jump)): {j} for j, jump in enumerate(board.jumps)}
    found |= {f"{role}:{hole}": set() for role in ROLES for hole in holes}
    for j, jump in enumerate(board.jumps):
        for role, hole in zip(ROLES, jump, strict=True):
            found[f"{role}:{holes[hole]}"].add(j)
    return {name: frozenset(jumps) for name, jumps in found.items()}


def turned_jumps(board: Board, turns: Iterable[Permutation]) -> list[Permutation]:
    """Symmetries as they act on the jumps."""
    place = {jump: j for j, jump in enumerate(board.jumps)}
    return [tuple(place[t[a], t[b], t[c]] for a, b, c in board.jumps) for t in turns]


def leaders(board: Board, turns: Sequence[Permutation]) -> dict[str, str]:
    """For each quantity, the first that counts the same jumps up to the symmetries."""
    images = turned_jumps(board, turns)
    first: dict[tuple[int, ...], str] = {}
    return {
        name: first.setdefault(min(tuple(sorted(t[j] for j in jumps)) for t in images), name)
        for name, jumps in quantities(board).items()
    }
