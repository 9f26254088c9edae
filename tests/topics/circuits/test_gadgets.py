from itertools import product

import pytest

from pegwise import Board, Puzzle, circuit_gadgets
from pegwise.core.holes import hole_name
from pegwise.papers.board_sat import BoardSat
from pegwise.papers.gadget_tables import TABLES, below, inputs_of
from pegwise.topics.circuits import gadgets
from pegwise.topics.circuits.blocks import Assembly, Drawn

import reference
from support import long

# The paper's gadgets, and two of our own.
SPECS = TABLES | {
    "branch": lambda x: ([(x, 0), (0, x)], []),
    "dual-crossover": lambda *x: ([(*x[2:], 1, *x[:2])], [(1, 1, 0, 1, 1)]),
}
BASIC = [name for name, (part, *_) in gadgets.GADGETS.items() if isinstance(part, Drawn)]


def assert_meets(name, inputs, outcomes):
    needed, allowed = SPECS[name](*inputs)
    assert set(needed) <= outcomes <= below(needed + allowed), (name, inputs)


def with_leads(part):
    """The holes with a length of wire on every port, and the far ends of those wires."""
    cells = {(x + 4, y): peg for (x, y), peg in part.cells.items()}
    right = part.width + 4
    for rows, first in ((part.in_rows, 0), (part.out_rows, right + 1)):
        cells |= {(x, y): x % 2 == 1 for y in rows for x in range(first, first + 4)}
    ends = [hole_name(0, y) for y in part.in_rows], [hole_name(right + 4, y) for y in part.out_rows]
    return Board(cells), frozenset(hole_name(*c) for c, peg in cells.items() if peg), *ends


def every_position(board, pegs):
    return set().union(*reference.layers(board, pegs))


def on(holes, bits):
    return {hole for hole, bit in zip(holes, bits, strict=True) if bit}


def test_every_gadget_has_a_specification():
    assert SPECS.keys() == circuit_gadgets().keys()


@pytest.mark.parametrize("name", [n for n in BASIC if n != "shift"] + ["axb"])
def test_exhaustive_play_between_wires(name):
    board, pegs, ins, outs = with_leads(gadgets.GADGETS[name][0])
    for inputs in inputs_of(name):
        positions = every_position(board, pegs | on(ins, inputs))
        assert_meets(name, inputs, {tuple(int(h in p) for h in outs) for p in positions})


def test_the_shift_changes_row_and_goes_one_way():
    shift = circuit_gadgets()["shift"]
    (first,), (last,) = shift.inputs.values(), shift.outputs.values()
    assert int(last[1:]) == int(first[1:]) + 1
    for given, other, arrives in ((first, last, True), (last, first, False)):
        assert any(other in p for p in every_position(shift.board, shift.pegs | {given})) == arrives
    assert every_position(shift.board, shift.pegs) == {shift.pegs}


@pytest.mark.parametrize("name", ["half-crossover", "and", "or", "branch", "choice"])
def test_pegs_that_come_back_through_an_output_gain_nothing(name):
    board, pegs, ins, outs = with_leads(gadgets.GADGETS[name][0])
    for inputs, back in product(inputs_of(name), product((0, 1), repeat=len(outs))):
        needed, _ = SPECS[name](*inputs)
        for position in every_position(board, pegs | on(ins, inputs) | on(outs, back)):
            assert position.isdisjoint(set(ins) - on(ins, inputs))
            gained = tuple(int(h in position and not b) for h, b in zip(outs, back, strict=True))
            assert gained in below(needed)


JOINED = [gadgets.HALF_CROSSOVER, gadgets.AND, gadgets.OR, gadgets.BRANCH, gadgets.CHOICE]


@pytest.mark.parametrize(("first", "second"), list(product(range(5), repeat=2)))
def test_neighbours_meet_only_through_their_wires(first, second):
    """Every way to put two side by side or in a row gives just what their specifications do."""
    a, b = JOINED[first], JOINED[second]
    for lane in range(len(a.out_rows) + 1):
        extra = max(lane + len(b.in_rows) - len(a.out_rows), 0)
        both = Assembly(len(a.in_rows) + extra, [(a, 0), (b, lane)])
        board = Board(both.cells)
        pegs = frozenset(hole_name(*cell) for cell, peg in both.cells.items() if peg)
        ins = [hole_name(0, y) for y in both.in_rows]
        outs = [hole_name(both.width, y) for y in both.out_rows]
        sat = BoardSat(board, pegs, ins)
        assert sat.is_complete()
        for inputs, outputs in product(*(product((0, 1), repeat=len(p)) for p in (ins, outs))):
            possible = sat.allows(on(outs, outputs), dict(zip(ins, inputs, strict=True)))
            assert possible == (outputs in below(both.outcomes(inputs)))


@pytest.mark.parametrize(
    "name",
    [
        long(name) if name in ("dual-crossover", "dual-fan-out") else name
        for name in SPECS
        if name != "shift"
    ],
)
def test_every_game_on_each_gadget(name):
    """Too many to list, they are covered by SAT; then each needed outcome is played."""
    part = gadgets.GADGETS[name][0]
    board, pegs, ins, outs = with_leads(part)
    sat, gadget = BoardSat(board, pegs, ins), circuit_gadgets()[name]
    assert sat.is_complete()
    for inputs in inputs_of(name):
        given, every = dict(zip(ins, inputs, strict=True)), product((0, 1), repeat=len(outs))
        outcomes = {bits for bits in every if sat.allows(on(outs, bits), given)}
        assert_meets(name, inputs, outcomes)
        assert outcomes == below(part.outcomes(inputs))
        for outputs in SPECS[name](*inputs)[0]:
            moves = [f"{hole_name(*a)}-{hole_name(*b)}" for a, b in part.hops(inputs, outputs)]
            start = Puzzle(gadget.board, gadget.pegs | on(gadget.inputs.values(), inputs))
            assert reference.final_position(start, moves) >= on(gadget.outputs.values(), outputs)
