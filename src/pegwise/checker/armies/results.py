"""An army with its evidence, and the check of both."""

from __future__ import annotations

from typing import Any

from pegwise.checker.armies.certificates import fewest_jumps_proved
from pegwise.checker.armies.desert import TARGET, Desert, Point
from pegwise.checker.certificates import Rejected
from pegwise.checker.results import Verdict, leaving, limit_fault, undecided
from pegwise.core.board import Board
from pegwise.core.budget import Budget, Clock, Limit, LimitReached
from pegwise.core.errors import IllegalMoveError, InputError, expect
from pegwise.core.goals import Reach
from pegwise.core.holes import Cell, hole_name
from pegwise.core.moves import Move, join_jumps, replay
from pegwise.core.proof import Proof
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Pictured, Record
from pegwise.core.result import Interrupted, Status
from pegwise.core.wording import plural

_FURTHEST = 200
MAX_ARMY_POINTS = (2 * _FURTHEST + 1) ** 2


class Army(Record, Pictured):
    """`pegs` start outside the desert, and `jumps`, each (from, to), bring one to (0, 0).

    If `optimal`, `proof` shows that no army on the whole board is smaller; if the status is
    *impossible*, that there is none. `limit` says what ended the search for a smaller one.
    """

    desert: Desert
    status: Status
    pegs: tuple[Point, ...] = ()
    jumps: tuple[tuple[Point, Point], ...] = ()
    optimal: bool = False
    proof: Proof | None = None
    seed: int = 0
    limit: Limit | None = None

    def as_puzzle(self) -> tuple[Puzzle, tuple[Move, ...]]:
        """The same game on the part of the board that it spans, as a puzzle and its solution."""
        return scene(self)[:2]

    def to_json(self) -> dict[str, Any]:
        """What `pegwise army --json` prints."""
        puzzle, moves = self.as_puzzle() if self.pegs else (None, ())
        return {
            "format": FORMAT,
            "status": self.status,
            "desert": self.desert.to_json(),
            "target": list(TARGET),
            "pegs": [list(peg) for peg in self.pegs],
            "jumps": [[list(source), list(target)] for source, target in self.jumps],
            "optimal": self.optimal,
            "proof": self.proof and self.proof.to_json(),
            "seed": self.seed,
            "limit": self.limit,
            "puzzle": puzzle and puzzle.to_json(),
            "moves": [str(move) for move in moves],
        }


class ArmyInterrupted(Interrupted[Army]):
    """Ctrl-C stopped the search. `army` is the best by then."""

    def __init__(self, army: Army) -> None:
        super().__init__(army)
        self.army = army


def scene(army: Army, border: int = 0) -> tuple[Puzzle, tuple[Move, ...], list[Cell]]:
    """The army as a puzzle with its moves, and the desert's cells there.

    The board is the box that the army spans, widened to `border` cells from the target.
    """
    points = [TARGET, *army.pegs, *(point for jump in army.jumps for point in jump)]
    xs, ys = zip(*points, (border, border), (-border, -border), strict=True)
    if max(map(abs, xs + ys)) > _FURTHEST:
        raise InputError(f"an army must lie within {_FURTHEST} cells of its target")
    desert, left, top = army.desert, min(xs), max(ys)
    box = ((x, y) for x in range(left, max(xs) + 1) for y in range(min(ys), top + 1))
    cells = {(x, y): (x - left, top - y) for x, y in box if desert.on_board((x, y))}

    def name(point: Point) -> str:
        return hole_name(point[0] - left, top - point[1])

    puzzle = Puzzle(Board(cells.values(), desert.grid), map(name, army.pegs), Reach(name(TARGET)))
    moves = join_jumps((name(source), name(target)) for source, target in army.jumps)
    return puzzle, moves, [cell for point, cell in cells.items() if point in desert]


def whole_scene(army: Army) -> tuple[Puzzle, tuple[Move, ...], list[Cell]]:
    """Wide enough to show the shape of the desert, wherever the army stands."""
    desert = army.desert
    radius = desert.size // 2 if desert.shape in ("square", "rhombus") else desert.reach
    return scene(army, 0 if army.pegs and desert.shape == "level" else radius + 1)


def verify_army(army: Army, *, budget: Budget | None = None) -> Verdict:
    """Whether an army's claims are true, trusting nothing in it."""
    expect(army, Army, "army", "an Army")
    if army.status == "unknown":
        return Verdict(False, "The result is unknown, so it holds no army and no proof.")
    clock = Clock(budget)
    if fault := limit_fault(army.limit) or (army.status == "solved" and _fault(army)):
        return Verdict(False, fault)
    claim = f"{plural(len(army.pegs), 'peg')} reach the target in {plural(len(army.jumps), 'jump')}"
    if army.status == "solved" and not army.optimal:
        return leaving(Verdict(True, f"{claim}."), ["proof"] * bool(army.proof))
    if army.proof is None:
        return Verdict(False, "The result holds no proof of its claim.")
    try:
        fewest = fewest_jumps_proved(army.desert, army.proof.to_json(), clock)
    except Rejected as rejection:
        return Verdict(False, f"The certificate fails: {rejection}.")
    except LimitReached as reached:
        return undecided(reached, ["optimal" if army.optimal else "status", "proof"])
    if fewest is None and army.status == "impossible":
        for name in filter(vars(army).get, ("pegs", "jumps", "optimal")):
            return Verdict(False, f'The result says impossible, which its "{name}" contradicts.')
        reason = f"The {army.proof.kind} certificate proves that there is no army."
    elif fewest == len(army.jumps) == len(army.pegs) - 1 and army.status == "solved":
        reason = f"{claim}, and the certificate proves that none can do with fewer."
    else:
        return Verdict(
            False, f"The certificate shows only that an army needs {fewest} jumps or more."
        )
    # A proof needs no limit, though Ctrl-C may have come just after it.
    return leaving(Verdict(True, reason), ["limit"] * bool(army.limit))


def _fault(army: Army) -> str | None:
    for peg in army.pegs:
        if not army.desert.has_room(peg):
            return f"The peg on {peg} starts in the desert, or off the board."
    if len(set(army.pegs)) < len(army.pegs):
        return "Two pegs start on one point."
    puzzle, moves = army.as_puzzle()
    try:
        if not puzzle.goal.met_by(replay(puzzle, moves)):
            return "Every jump is legal, but no peg is on the target at the end."
    except IllegalMoveError as error:
        return f"Illegal {error} (the target is {puzzle.to_json()['goal']['reach']})."
    return None
