"""The solitaire cone of a small board: its facets, and its Hilbert basis."""

from __future__ import annotations

from collections.abc import Mapping
from importlib.util import find_spec
from typing import Any

from pegwise.algebra.pagodas import is_pagoda
from pegwise.algebra.stoppable import in_process
from pegwise.core.board import Board
from pegwise.core.budget import Budget, Clock, ProgressCallback
from pegwise.core.errors import InputError
from pegwise.core.given import as_board
from pegwise.core.puzzle import FORMAT
from pegwise.core.record import Record

MAX_CONE_HOLES = 25
_BYTES_A_WEIGHT = 80  # in its mapping, and printed

Vectors = tuple[Mapping[str, int], ...]


class Cone(Record):
    """The changes that fractions of jumps can make, each as the pegs that holes lose.

    `facets` are the strongest pagoda functions, and `equations` the weights that no jump changes.
    Sums of the `hilbert_basis` give every point of the cone that lies in the solitaire lattice.
    """

    facets: Vectors
    equations: Vectors
    hilbert_basis: Vectors | None = None

    def to_json(self) -> dict[str, Any]:
        """What `pegwise cone --json` prints."""
        basis = self.hilbert_basis
        return {
            "format": FORMAT,
            "facets": list(self.facets),
            "equations": list(self.equations),
            "hilbert_basis": None if basis is None else list(basis),
        }


def solitaire_cone(
    board: Board | str,
    *,
    hilbert_basis: bool = False,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Cone:
    """Needs the extra `cone`. Raises `LimitReached` if the budget ends first."""
    board = as_board(board)
    if len(board) > MAX_CONE_HOLES:
        raise InputError(
            f"the cone is computed for at most {MAX_CONE_HOLES} holes, and this board has "
            f"{len(board):,}; the facets grow exponentially"
        )
    if find_spec("PyNormaliz") is None:
        raise InputError("the cone needs PyNormaliz, the extra `cone`: pip install PyNormaliz")
    holes = range(len(board))
    generators = [[(h in jump[:2]) - (h == jump[2]) for h in holes] for jump in board.jumps]
    clock, request = Clock(budget, progress), (generators or [[0] * len(board)], hilbert_basis)
    # Normaliz has no limits of its own, and holds the GIL.
    answer = in_process(_ask_normaliz, request, clock, "computing the cone", imports="PyNormaliz")
    both_ways = [[sign * w for w in weights] for weights in answer["equations"] for sign in (1, -1)]
    clock.reserve(_BYTES_A_WEIGHT * len(board) * sum(map(len, answer.values())))
    if not all(is_pagoda(board, w) for w in clock.checking(answer["facets"] + both_ways)):
        raise AssertionError("a facet from Normaliz is not a pagoda function")
    named = {
        field: tuple(dict(zip(board.holes, v, strict=True)) for v in clock.checking(vectors))
        for field, vectors in answer.items()
    }
    return Cone(**named)


def _ask_normaliz(generators: list[list[int]], hilbert_basis: bool) -> dict[str, list[list[int]]]:
    import PyNormaliz

    cone = PyNormaliz.Cone(cone_and_lattice=generators)
    answer = {"facets": cone.SupportHyperplanes(), "equations": cone.Equations()}
    return answer | ({"hilbert_basis": cone.HilbertBasis()} if hilbert_basis else {})
