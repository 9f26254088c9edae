"""What a proof puts on the board, for the terminal, the pictures and the page alike."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from pegwise.core.classes import colour, colour_counts, is_null_class
from pegwise.core.goals import worth
from pegwise.core.notation import Notation
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.core.wording import plural
from pegwise.render.boards import EMPTY, draw_labels
from pegwise.render.marks import start_letters

_LETTERS, _STYLES = "ABC", ("blue", "yellow", "magenta")
_MAX_LABELLED_HOLES, _MAX_DIGITS = 1000, 8


class Exhibit(Record):
    """Some lines of argument, with a label and one of three colours for the holes they concern."""

    notes: list[str]
    labels: Mapping[str, str] = {}
    colours: Mapping[str, int] = {}


def exhibits(puzzle: Puzzle, proof: Proof) -> list[Exhibit]:
    certificate = proof.certificate
    if proof.kind == "rule-of-three":
        return list(_diagonals(puzzle, certificate["slopes"]))
    if proof.kind in ("lattice", "pagoda"):
        return [_weights(puzzle, proof)]
    if proof.kind == "peg-class":
        return [_peg_class(puzzle, certificate)]
    if proof.kind == "peg-taken":
        return [Exhibit(["Every marked peg must survive."], colours={certificate["hole"]: 1})]
    if proof.kind == "exhaustion":
        met = certificate.get("positions")
        search = f"The search met {plural(met, 'position')}. " if type(met) is int and met else ""
        return [Exhibit([f"{search}This is no certificate: `pegwise verify` searches again."])]
    if "finishes" in certificate:
        cases = certificate["finishes"]
        notes = [f"  {hole}: {case['kind']}" for hole, case in cases.items()]
        return [Exhibit(notes, colours=dict.fromkeys(cases, 1))]
    windows = [
        Exhibit([f"Window: {', '.join(window)}"], colours=dict.fromkeys(window, 1))
        for window in certificate.get("windows", [])
    ]
    sums = plural(_leaves(certificate["tree"]), "sum")
    last = f"The certificate has {sums} of equations that cannot hold; its JSON lists them."
    return [*windows, Exhibit([last])]


def details(puzzle: Puzzle, proof: Proof, *, colour: bool, notation: Notation) -> Iterator[str]:
    """The exhibits in characters, so that a reader can follow the proof."""
    board, start = puzzle.board, puzzle.start
    for exhibit in exhibits(puzzle, proof):
        if proof.kind == "rule-of-three" and exhibit.labels:
            labels = {h: text if h in start else text.lower() for h, text in exhibit.labels.items()}
            styles = {hole: _STYLES[number] for hole, number in exhibit.colours.items()}
            yield from draw_labels(board, labels, styles if colour else None, notation)
            yield from ("", "Capitals are pegs.")
        elif proof.kind == "peg-class" and exhibit.colours:
            to, letters = proof.certificate.get("to"), start_letters(puzzle.goal)
            labels = dict.fromkeys(board.holes, EMPTY) | dict.fromkeys(exhibit.colours, "+")
            labels |= {peg: letters[peg] for peg in letters if peg in exhibit.colours}
            labels |= {to: "x"} if to else {}
            styles = dict.fromkeys(exhibit.colours, "blue")
            yield from draw_labels(board, labels, styles if colour else None, notation)
            yield from ("", "A + is a hole of its class" + (", and x its end." if to else "."))
        elif exhibit.labels:
            labels = {h: f"[{w}]" if h in start else f"{w} " for h, w in exhibit.labels.items()}
            styles = dict.fromkeys(start, "blue")
            yield from draw_labels(board, labels, styles if colour else None, notation)
            yield from ("", "Brackets mark the pegs at the start.")
        yield from (*map(notation.rewrite, exhibit.notes), "")


def _diagonals(puzzle: Puzzle, slopes: list[int]) -> Iterator[Exhibit]:
    board, goal = puzzle.board, puzzle.goal
    for slope in slopes:
        end = "1 on one colour (odd), 0 on the other two (even)"
        if goal.final:
            end = _counts(colour_counts(board, goal.final, slope))
        notes = [
            "Three holes in a line have one colour each.",
            f"Start: {_counts(colour_counts(board, puzzle.start, slope))}",
            f"Goal:  {end}",
            "Each jump turns all three counts from odd to even, or from even to odd.",
        ]
        colours = {}
        if len(board) <= _MAX_LABELLED_HOLES:
            colours = {h: colour(c, slope) for h, c in zip(board.holes, board.cells, strict=True)}
        yield Exhibit(notes, {hole: _LETTERS[number] for hole, number in colours.items()}, colours)
    notes = ["No hole has the colours that the last peg would need."] * (len(slopes) != 1)
    if goal.final and len(goal.final ^ puzzle.start) == len(board) and not is_null_class(board):
        notes.append("The board is not null-class: no position on it can reach its complement.")
    if notes:
        yield Exhibit(notes)


def _peg_class(puzzle: Puzzle, certificate: Mapping[str, Any]) -> Exhibit:
    peg, holes, to = certificate["peg"], certificate["holes"], certificate.get("to")
    notes = [
        f"Peg {start_letters(puzzle.goal)[peg]}, on {peg}, can never leave its class of "
        f"{plural(len(holes), 'hole')}: no jump leads out of it.",
        f"It must end on {to}, which is outside."
        if to
        else "The goal leaves fewer pegs in the class than it has marked ones.",
    ]
    few = len(puzzle.board) <= _MAX_LABELLED_HOLES
    return Exhibit(notes, colours=dict.fromkeys(holes if few else (), 0))


def _counts(counts: list[int]) -> str:
    return ", ".join(
        f"{count:,} on {letter} ({'odd' if count % 2 else 'even'})"
        for count, letter in zip(counts, _LETTERS, strict=True)
    )


def _weights(puzzle: Puzzle, proof: Proof) -> Exhibit:
    board, goal = puzzle.board, puzzle.goal
    weights = [proof.certificate["weights"].get(hole, 0) for hole in board.holes]
    labels = dict(zip(board.holes, map(str, weights), strict=True))
    notes = []
    if len(board) > _MAX_LABELLED_HOLES or max(map(len, labels.values())) > _MAX_DIGITS:
        labels, notes = {}, ["The weights are too many or too large to draw; the JSON lists them."]
    start = worth(weights, board.indices(puzzle.start))
    if proof.kind == "pagoda":
        least = "" if goal.final else "at least "
        notes += [
            "In every jump, the two pegs taken up weigh at least as much as the one put down.",
            f"Start: {start}",
            f"Goal:  {least}{goal.least_worth(board, weights)}",
        ]
        return Exhibit(notes, labels)
    modulus = proof.certificate["modulus"]
    ends = set(weights) if goal.any_survivor else {goal.least_worth(board, weights)}
    if modulus:
        start, ends = start % modulus, {end % modulus for end in ends}
    modulo = f" (modulo {modulus})" if modulus else ""
    notes += [
        f"In every jump, the two pegs taken up weigh the same as the one put down{modulo}.",
        f"Start: {start}{modulo}",
        f"Goal:  {' or '.join(map(str, sorted(ends)))}{modulo}",
    ]
    return Exhibit(notes, labels)


def _leaves(tree: Mapping[str, Any]) -> int:
    return 1 if "farkas" in tree else _leaves(tree["low"]) + _leaves(tree["high"])
