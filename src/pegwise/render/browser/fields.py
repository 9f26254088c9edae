"""What the browser's code is told of the palette, a board and a proof."""

from __future__ import annotations

from typing import Any

from pegwise.core.board import Board
from pegwise.core.embedding import links, points
from pegwise.core.goals import Finish
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle
from pegwise.render.exhibits import Exhibit, exhibits
from pegwise.render.pictures import style

Json = dict[str, Any]

_TITLES = {
    "rule-of-three": "The three colours",
    "lattice": "The weights",
    "pagoda": "The weights",
}


def palette() -> str:
    """The pictures' colours, as CSS variables."""
    colours = {k.lower(): v for k, v in vars(style).items() if k.isupper() and v[0] == "#"}
    colours |= {f"tint-{number}": tint for number, tint in enumerate(style.TINTS)}
    rules = "".join(f"--{name}: {colour};" for name, colour in colours.items())
    return f":root {{{rules}}}"


def drawing(board: Board) -> Json | None:
    """Where a board off the grids is drawn. The browser lays a grid out for itself."""
    if board.layout:
        return None
    places = [[round(x, 3), round(y, 3)] for x, y in points(board)]
    return {"points": places, "links": links(board)}


def shown(puzzle: Puzzle, proof: Proof) -> Json:
    """The `parts` of a proof that lie on the board, and the `notes` that do not.

    A part with a `quantity` is worked out anew for each position, in place of its exhibit's notes.
    """
    if proof.kind == "exhaustion":
        return {"parts": [], "notes": []}
    if cases := _by_finish(puzzle, proof):
        return cases
    parts, notes = [], []
    for exhibit in exhibits(puzzle, proof):
        if exhibit.labels or exhibit.colours:
            parts.append(_part(puzzle, proof, exhibit))
        else:
            notes += exhibit.notes
    return {"parts": parts, "notes": notes}


def _by_finish(puzzle: Puzzle, proof: Proof) -> Json | None:
    """The weights for each hole that the last peg could end in; None if none has any."""
    parts, others = [], []
    for hole, case in proof.certificate.get("finishes", {}).items():
        ending = Puzzle(puzzle.board, puzzle.start, Finish([hole]))
        found = shown(ending, Proof(case["kind"], case))["parts"] if case["kind"] in _TITLES else []
        parts += [part | {"title": f"{part['title']} for a last peg on {hole}"} for part in found]
        others += [] if found else [hole]
    notes = [f"The proof for {', '.join(others)} has no weights to draw."] * bool(others)
    return {"parts": parts, "notes": notes} if parts else None


def _part(puzzle: Puzzle, proof: Proof, exhibit: Exhibit) -> Json:
    quantity = _quantity(puzzle, proof, exhibit)
    return {
        "title": _TITLES.get(proof.kind, "The proof"),
        "labels": dict(exhibit.labels),
        "colours": dict(exhibit.colours),
        "quantity": quantity,
        "notes": [] if quantity else exhibit.notes,
    }


def _quantity(puzzle: Puzzle, proof: Proof, exhibit: Exhibit) -> Json | None:
    """What no jump can mend, and the values of it that the `goal` allows."""
    board, goal = puzzle.board, puzzle.goal.relaxed
    if proof.kind not in _TITLES or not exhibit.labels:
        return None
    if proof.kind == "rule-of-three":
        colours = [exhibit.colours[hole] for hole in goal.final or ()]
        counts = [colours.count(colour) for colour in range(3)]
        return {"kind": "colours", "goal": counts if colours else None}
    weights = [int(exhibit.labels[hole]) for hole in board.holes]
    modulus = proof.certificate.get("modulus")
    anywhere = proof.kind == "lattice" and goal.any_survivor
    ends = weights if anywhere else [goal.least_worth(board, weights)]
    allowed = sorted({end % modulus if modulus else end for end in ends})
    return {"kind": proof.kind, "modulus": modulus, "goal": allowed}
