import json
import random
from itertools import product

import pytest

from pegwise import Budget, Circuit, IllegalMoveError, InputError, LimitReached, solve, verify_moves
from pegwise.papers.board_sat import BoardSat
from pegwise.topics.circuits.blocks import Assembly, Drawn
from pegwise.topics.circuits.formula import evaluate, parse_formula
from pegwise.topics.circuits.planar import planar_circuit, without_crossings
from pegwise.topics.circuits.wiring import Wiring

from support import long

PAPER = "(!x1 | !x2) & (x2 | !x3 | !x4)"
OPERATORS = {"&": "and", "|": "or", "^": "!=", "<->": "==", "->": "<="}


def random_formula(rng, names, literals):
    """The same formula in our notation and in Python's."""
    if literals == 1:
        ours = theirs = rng.choice(names)
    else:
        left, sign = rng.randint(1, literals - 1), rng.choice([*OPERATORS, "&", "&", "&"])
        (a, b), (c, d) = (random_formula(rng, names, n) for n in (left, literals - left))
        ours, theirs = f"({a} {sign} {c})", f"({b} {OPERATORS[sign]} {d})"
    return (f"!{ours}", f"(not {theirs})") if rng.random() < 0.4 else (ours, theirs)


def assignments(names):
    return [
        dict(zip(names, bits, strict=True)) for bits in product([False, True], repeat=len(names))
    ]


def test_each_satisfying_assignment_of_the_papers_example_replays_and_reads_back():
    circuit, won = Circuit(PAPER), 0
    for values in assignments(circuit.variables):
        x1, x2, x3, x4 = values.values()
        if (not x1 or not x2) and (x2 or not x3 or not x4):
            moves = circuit.moves_for(values)
            assert verify_moves(circuit.puzzle, moves)
            assert circuit.assignment_in(moves) == circuit.satisfy(values) == values
            won += 1
        else:
            assert circuit.satisfy(values) is None
            with pytest.raises(InputError, match="does not satisfy"):
                circuit.moves_for(values)
    assert won == 10


def test_planar_circuits_compute_their_formulas():
    rng = random.Random(1)
    for _ in range(60):
        ours, theirs = random_formula(rng, "abcd", rng.randint(1, 9))
        formula, names = parse_formula(ours)
        gates, inputs = planar_circuit(formula)
        for values, lowered in product(assignments(names), (gates, list(without_crossings(gates)))):
            wires, chosen = [], iter(inputs)
            for kind, k in lowered:
                if kind == "input":
                    wires.insert(k, values[next(chosen)])
                elif kind == "fan-out":
                    wires.insert(k, wires[k])
                elif kind == "not":
                    wires[k] = not wires[k]
                else:
                    a, b = wires[k : k + 2]
                    wires[k : k + 2] = [not (a and b)] if kind == "nand" else [b, a]
            assert wires == [eval(theirs, dict(values))] == [evaluate(formula, values)]
        assert {kind for kind, _ in without_crossings(gates)} <= {"input", "fan-out", "not", "nand"}


def assert_board_agrees(text, satisfiable, crossings):
    circuit = Circuit(text, crossings=crossings)
    puzzle = circuit.puzzle
    sat = BoardSat(puzzle.board, puzzle.start)
    assert sat.allows([puzzle.goal.hole]) == satisfiable == (circuit.satisfy() is not None), text
    if satisfiable:  # a game found from the board alone, which may be nothing like ours
        assert circuit.satisfy(circuit.assignment_in(solve(puzzle).moves)) is not None
        assert circuit.moves_for(circuit.satisfy())
    else:
        assert sat.is_complete()


@pytest.mark.parametrize(("text", "satisfiable"), [("a & !b", True), long("a & !a", False)])
def test_the_board_alone_decides_a_small_formula(text, satisfiable):
    assert_board_agrees(text, satisfiable, "gadget")


@pytest.mark.long
@pytest.mark.parametrize("most_holes", [3000, 7000])
def test_the_board_alone_agrees_with_the_truth_table(most_holes):
    rng, wanted = random.Random(most_holes), [True, False] * 3
    while wanted:
        ours, theirs = random_formula(rng, "abc"[: rng.randint(2, 3)], rng.randint(2, 5))
        satisfiable = any(eval(theirs, values) for values in assignments("abc"))
        holes = (
            len(Circuit(ours, crossings="gadget").puzzle.board) if satisfiable == wanted[-1] else 0
        )
        if most_holes / 4 < holes <= most_holes:
            assert_board_agrees(ours, wanted.pop(), "gadget")


@pytest.mark.parametrize("crossings", ["nand", "gadget"])
def test_larger_formulas_replay(crossings):
    rng = random.Random(3)
    for _ in range(3 if crossings == "nand" else 6):
        text, _ = random_formula(rng, "abcd", 4 if crossings == "nand" else 8)
        circuit = Circuit(text, crossings=crossings)
        if values := circuit.satisfy():
            assert circuit.assignment_in(circuit.moves_for(values)) == values


def touching(cells):
    return sum(((x + 1, y) in cells) + ((x, y + 1) in cells) for x, y in cells)


def meant_to_touch(part):
    if isinstance(part, Drawn):
        return touching(part.cells)
    wires = sum(map(part.placement.length, range(len(part.placement.corners))))
    return wires + sum(meant_to_touch(each) for each, _ in part.steps)


@pytest.mark.parametrize("crossings", [pytest.param("nand", marks=pytest.mark.long), "gadget"])
def test_larger_circuits_are_just_their_gadgets_and_wires(crossings):
    """No two holes touch by accident, and all that the gadgets can do agrees with the formula."""
    rng, verdicts = random.Random(5), []
    while len(verdicts) < 4 or len(set(verdicts)) < 2:
        ours, theirs = random_formula(rng, "ab" if crossings == "nand" else "abc", 4)
        gates, _ = planar_circuit(parse_formula(ours)[0])
        wiring = Wiring(without_crossings(gates) if crossings == "nand" else gates, 50_000)
        if "crossing" in dict(gates) and wiring.holes <= 50_000:
            whole = Assembly(0, wiring.steps)
            assert touching(whole.cells) == meant_to_touch(whole)
            lanes = {()}
            for part, lane in whole.steps:
                end = lane + len(part.in_rows)
                lanes = {
                    (*b[:lane], *o, *b[end:]) for b in lanes for o in part.outcomes(b[lane:end])
                }
            verdicts.append(any(bits[wiring.output] for bits in lanes))
            assert verdicts[-1] == any(eval(theirs, values) for values in assignments("abc"))


def test_a_game_that_does_not_win_gives_no_assignment():
    circuit = Circuit("x & y")
    with pytest.raises(IllegalMoveError, match="no peg is on the target"):
        circuit.assignment_in(circuit.moves_for({"x": True, "y": True})[:-1])


@pytest.mark.parametrize(
    "text",
    [
        "(a | !b) & c", "(a || ~b) && c", "(a OR NOT b) and c", "(a ∨ ¬b) ∧ c", "[a + -b] * c",
        "(b -> a) & c", "(b => a) /\\ c  # a remark", "!(!a & b) & !!c & true",
        "(a |\n !b) & (c <-> 1)", "(a | !b | false) & (c xor 0)",
    ],
)  # fmt: skip
def test_the_usual_spellings(text):
    formula, names = parse_formula(text)
    assert sorted(names) == ["a", "b", "c"]
    for values in assignments("abc"):
        a, b, c = values.values()
        assert evaluate(formula, values) == ((a or not b) and c)


def test_precedence():
    for values in assignments("abcd"):
        a, b, c, d = values.values()
        assert evaluate(parse_formula("a | b & !c ^ d")[0], values) == (a or (b and not c) != d)
        assert evaluate(parse_formula("a -> b -> c <-> d")[0], values) == ((a <= (b <= c)) == d)


@pytest.mark.parametrize(
    "text",
    [
        "p cnf 3 2\n1 -2 0\n3 0\n",
        "c by hand\r\nP CNF 3  2\r\n\r\n 1\r\n-2 0 3",
        "p cnf 3 2\n1 -2 0\n3 0\n%\n0\n",
        "1 -2 0\n3 0\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_dimacs(text, encoding, cli):
    run = cli("circuit - --assign x2=1 --json", stdin=text.encode(encoding))
    assert run.json["assignment"] == {"x1": True, "x2": True, "x3": True}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("(x | y", "column 1, at '\\(': this is never closed"),
        ("x | y)", "column 6, at '\\)': nothing opens this"),
        ("x y", "column 3, at 'y': expected an operator"),
        ("x &\n& y", "line 2, column 1, at '&': expected a variable"),
        ("x &", "column 4, at the end"),
        ("x & $", "column 5"),
        ("(" * 500 + "x" + ")" * 500, "nested 100 deep"),
        ("x & " * 3000 + "x", "at most 2,000 literals"),
        ("p cnf 2 2\n1 2 0\n", "has 1 clauses, but its p line says 2"),
        ("p cnf 2 1\n1 3 0\n", "line 2: 3 is past"),
        ("p cnf 2 1\n1 x 0\n", "line 2: 'x' is not a literal"),
        ("p cnf 99999999 0\n", "at most 2,000 variables"),
        (" ", "empty"),
    ],
)
def test_errors_point_at_the_place(text, complaint):
    with pytest.raises(InputError, match=complaint):
        Circuit(text)


def test_constants_and_unused_variables():
    assert Circuit("true").satisfy() == {}
    assert Circuit("p cnf 1 1\n0\n").satisfy() is None
    circuit = Circuit("p cnf 3 1\n2 0\n")
    assert circuit.assignment_in(circuit.moves_for(circuit.satisfy())).keys() == {"x1", "x2", "x3"}


def test_a_formula_too_large_is_refused_before_its_board_is_built():
    rng = random.Random(4)
    clauses = (" | ".join(f"x{v}" for v in rng.sample(range(100), 3)) for _ in range(600))
    with pytest.raises(InputError, match="more than 5,000,000 holes"):
        Circuit(" & ".join(f"({clause})" for clause in clauses))
    with pytest.raises(LimitReached, match="memory"):
        Circuit(PAPER, budget=Budget(memory_limit=1 << 20))


def test_the_output_is_an_ordinary_puzzle(cli, tmp_path):
    (path := tmp_path / "circuit.json").write_text(cli("circuit --json", PAPER).out)
    document = json.loads(path.read_text())
    assert (document["satisfiable"], list(document["puzzle"]["goal"])) == (True, ["reach"])
    assert cli("show", path).code == cli("verify", path).code == 0
    (solved := tmp_path / "solved.json").write_text(cli("solve --json", path).out)
    assert "Satisfiable: x1=" in cli("circuit", PAPER, "--moves", solved).out
    assert cli("circuit", PAPER, "--moves", document["moves"][0]).code == 1
    run = cli("circuit x&!x --json")
    assert (run.code, run.json["satisfiable"], run.json["assignment"]) == (1, False, None)
    assert cli("circuit x --assign y=1").code == cli("circuit lost.cnf").code == 2


def test_gadgets_can_be_listed_and_shown(cli):
    names = [gadget["name"] for gadget in cli("circuit --gadgets --json").json["gadgets"]]
    assert all(cli(f"circuit --gadget {name}").code == 0 for name in names)
    assert cli("circuit --gadget relay").code == 2
