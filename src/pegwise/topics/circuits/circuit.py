"""From a formula to a board on which a peg can reach the target exactly if it is satisfiable."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from itertools import compress
from typing import Any, Literal, get_args

from pegwise.core.board import Board
from pegwise.core.budget import Budget, Clock
from pegwise.core.errors import IllegalMoveError, InputError, expect, quoted
from pegwise.core.goals import Reach
from pegwise.core.holes import MAX_HOLES, Cell, hole_name
from pegwise.core.moves import Move, Moves, as_moves, join_jumps, replay, single_jumps
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Pictured, Record
from pegwise.formats.text import clean_text
from pegwise.topics.circuits.blocks import Assembly
from pegwise.topics.circuits.formula import evaluate, parse_formula, satisfying
from pegwise.topics.circuits.gadgets import CHOICE, DUAL_NOT, GADGETS
from pegwise.topics.circuits.planar import planar_circuit, without_crossings
from pegwise.topics.circuits.wiring import Wiring

Crossings = Literal["nand", "gadget"]

_NAND_CROSSINGS = 10  # by default; each takes some ten times the holes of the gadget
_BYTES_A_HOLE = 600  # about twice the peak of compiling a board of 400,000 holes
_MOVES = 64  # between looks at the clock; one may run the length of a wire
_BOARD_TO_CELLS = 4.0  # how much longer making a puzzle of the cells takes than listing them


class Circuit(Pictured):
    """A `formula`, or the text of a DIMACS file, compiled to a `puzzle` with a hole to reach.

    Where wires must cross, `crossings` says whether NAND gates or a crossover gadget replace that.
    By default it is gates, unless there are more than ten. Raises `InputError` for a formula that
    cannot be read or needs too large a board, and `LimitReached` if `budget` ends first.

    >>> circuit = Circuit("(x | !y) & y")
    >>> circuit.assignment_in(circuit.moves_for(circuit.satisfy()))
    {'x': True, 'y': True}
    """

    def __init__(
        self, formula: str, *, crossings: Crossings | None = None, budget: Budget | None = None
    ) -> None:
        expect(formula, str, "formula")
        if crossings not in (None, *get_args(Crossings)):
            raise InputError(f"crossings may be nand or gadget, not {quoted(crossings)}")
        clock = Clock(budget)
        self._text = formula
        self._formula, names = parse_formula(clean_text(formula))
        self._variables = tuple(names)
        gates, self._inputs = planar_circuit(self._formula)
        few = sum(kind == "crossing" for kind, _ in gates) <= _NAND_CROSSINGS
        self._crossings: Crossings = crossings or ("nand" if few else "gadget")
        planar = without_crossings(gates) if self._crossings == "nand" else gates
        self._wiring = Wiring(planar, MAX_HOLES)
        _check_holes(self._wiring.holes)
        self._assembly = assembly = Assembly(0, self._wiring.steps, clock)
        _check_holes(assembly.holes)
        clock.reserve(_BYTES_A_HOLE * assembly.holes)
        target = hole_name(assembly.width, assembly.out_rows[self._wiring.output])
        self._puzzle = _puzzle(assembly, target, clock)

    def __reduce__(self) -> tuple[Callable[[], Circuit], tuple[()]]:
        """It is compiled again, since its gadgets are told apart by identity."""
        return partial(type(self), self._text, crossings=self._crossings, budget=Budget(None)), ()

    @property
    def puzzle(self) -> Puzzle:
        """The board with its pegs, and the goal of reaching the target."""
        return self._puzzle

    @property
    def variables(self) -> tuple[str, ...]:
        """Their names, in order of first use; for DIMACS, `x1`, `x2` and on by number."""
        return self._variables

    @property
    def crossings(self) -> Crossings:
        """What took the place of crossings."""
        return self._crossings

    def satisfy(
        self, given: Mapping[str, bool] | None = None, *, budget: Budget | None = None
    ) -> dict[str, bool] | None:
        """A satisfying assignment that agrees with `given`, or None, on a SAT solver's word."""
        found = satisfying(self._formula, self._known(given or {}), Clock(budget))
        return None if found is None else {name: found.get(name, False) for name in self._variables}

    def moves_for(
        self, assignment: Mapping[str, bool], *, budget: Budget | None = None
    ) -> tuple[Move, ...]:
        """A replayed solution, for a satisfying assignment. What that leaves out is false."""
        if not evaluate(self._formula, self._known(assignment)):
            raise InputError("the assignment does not satisfy the formula")
        clock = Clock(budget)
        way = self._wiring.way(bool(assignment.get(name)) for name in self._inputs)
        hops = clock.checking(self._assembly.play((), way))
        moves = join_jumps((hole_name(*source), hole_name(*target)) for source, target in hops)
        if not self._puzzle.goal.met_by(replay(self._puzzle, clock.checking(moves, _MOVES))):
            raise AssertionError("an assignment's jumps do not reach the target")
        return moves

    def assignment_in(self, moves: Moves, *, budget: Budget | None = None) -> dict[str, bool]:
        """The satisfying assignment in any winning game; `IllegalMoveError` if it is none."""
        board, clock = self._puzzle.board, Clock(budget)
        moves = tuple(as_moves(self._puzzle, moves))
        if not self._puzzle.goal.met_by(replay(self._puzzle, clock.checking(moves, _MOVES))):
            raise IllegalMoveError("every jump is legal, but no peg is on the target at the end")
        placed = zip(self._assembly.steps, self._assembly.placement.origins, strict=True)
        choices = [origin for (part, _), origin in placed if part is CHOICE]
        # A choice's peg starts two rows under its true rail. One that never moved may be either.
        ups = {
            (board.index(hole_name(x, y + 2)), board.index(hole_name(x, y))): name
            for (x, y), name in zip(choices, self._inputs, strict=True)
        }
        jumps = ((board.index(a), board.index(b)) for a, b in clock.checking(single_jumps(moves)))
        true = {ups[jump] for jump in jumps if jump in ups}
        assignment = {name: name in true for name in self._variables}
        if not evaluate(self._formula, assignment):
            raise AssertionError("a winning game does not satisfy the formula")
        return assignment

    def _known(self, values: Mapping[str, bool]) -> dict[str, bool]:
        for name in values.keys() - set(self._variables):
            raise InputError(f"{quoted(name)} is not a variable of this formula")
        return {name: bool(value) for name, value in values.items()}


class Gadget(Record, Pictured):
    """A piece of board. `inputs` and `outputs` name the holes where signals come and go."""

    name: str
    behaviour: str
    board: Board
    pegs: frozenset[str]
    inputs: Mapping[str, str]
    outputs: Mapping[str, str]

    def to_json(self) -> dict[str, Any]:
        """An entry of `gadgets` in what `pegwise circuit --gadgets --json` prints."""
        ports = {"inputs": dict(self.inputs), "outputs": dict(self.outputs)}
        puzzle = Puzzle(self.board, self.pegs, Reach(next(iter(self.outputs.values()))))
        return {"name": self.name, "behaviour": self.behaviour, **ports, "puzzle": puzzle.to_json()}


def circuit_gadgets() -> dict[str, Gadget]:
    """Every gadget that circuits are made of, by its name.

    >>> circuit_gadgets()["or"].inputs
    {'x': 'a3', 'y': 'a5'}
    """

    def ports(names: str, column: int, rows: list[int]) -> dict[str, str]:
        return {name: hole_name(column, row) for name, row in zip(names.split(), rows, strict=True)}

    gadgets = {}
    for name, (part, inputs, outputs, behaviour) in GADGETS.items():
        board = Board(part.cells)
        pegs = frozenset(hole_name(*cell) for cell, peg in part.cells.items() if peg)
        ins, outs = ports(inputs, 0, part.in_rows), ports(outputs, part.width, part.out_rows)
        gadgets[name] = Gadget(name, behaviour, board, pegs, ins, outs)
    return gadgets


Box = tuple[str, tuple[int, int, int, int]]
"""A gadget's name, and the left, top, right and bottom of its cells."""


def gadget_boxes(subject: Circuit | Gadget) -> list[Box]:
    """Where each gadget of a circuit stands, or each part of an assembled gadget."""
    whole = subject._assembly if isinstance(subject, Circuit) else GADGETS[subject.name][0]
    if not isinstance(whole, Assembly):
        return []
    # In a circuit a half-crossover is always a NOT, and a choice always a variable's.
    names = {part: name for name, (part, *_) in reversed(GADGETS.items())}
    variables = iter(subject._inputs if isinstance(subject, Circuit) else ())
    if isinstance(subject, Circuit):
        names[DUAL_NOT] = "dual-not"
    boxes = []
    for (part, _), (x, y) in zip(whole.steps, whole.placement.origins, strict=True):
        name = names.get(part, "control-crossover")  # the one other part is that, upside down
        if part is CHOICE and (variable := next(variables, None)):
            name = f"choice {variable}"
        boxes.append((name, (x, y, x + part.width, y + part.height)))
    return boxes


def _puzzle(assembly: Assembly, target: str, clock: Clock) -> Puzzle:
    began, cells, full = clock.elapsed, list[Cell](), list[bool]()
    for y, row in assembly.rows(clock):
        cells += [(x, y) for x, _ in row]
        full += [peg for _, peg in row]
    # A board is made with no look at the clock.
    clock.expect(_BOARD_TO_CELLS * (clock.elapsed - began))
    board = Board(cells)
    del cells
    return Puzzle(board, frozenset(compress(board.holes, full)), Reach(target))


def _check_holes(holes: int) -> None:
    if holes > MAX_HOLES:
        raise InputError(f"this formula needs a board of more than {MAX_HOLES:,} holes, the limit")
