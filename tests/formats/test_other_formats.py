import json
import random
import re

import pytest

from pegwise import Finish, InputError, OnePeg, Reach, load, parse_puzzle, solve

import reference
from support import GRIDS, ROOT, SHARED, needs_shared, random_board, random_puzzle


def refused(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        parse_puzzle(text)


@pytest.mark.parametrize("grid", GRIDS)
def test_json_round_trip(grid):
    rng = random.Random(grid)
    for _ in range(50):
        puzzle = random_puzzle(rng, random_board(rng, grid, 15))
        assert parse_puzzle(json.dumps(puzzle.to_json())) == puzzle
        assert (
            parse_puzzle(json.dumps({"format": 1, "puzzle": puzzle.to_json()}, indent=2)) == puzzle
        )


def test_typed_json_may_be_brief():
    puzzle = parse_puzzle('```json\n{"Holes": "C3 D3 E3", "start": ["c3", "D3"]}\n```')
    assert (puzzle.board.holes, puzzle.goal) == (("c3", "d3", "e3"), OnePeg())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": 2, "puzzle": {}}', "format '2' is not known"),
        ('{"holes": ["a1"], "sta', "cut short"),
        ('{"a":' * 100_000, "nested too deeply"),
        ('{"a": ' + "9" * 5000 + "}", "too many digits"),
        ('{"holes": ["a1"]}', "holds no puzzle"),
        ('{"holes": [1], "start": []}', '"holes" must be a list of hole names'),
        ('{"holes": "a1", "start": "b1"}', "b1 is not a hole"),
        ('{"holes": "a1", "start": "", "gaol": {}}', "unknown field 'gaol'"),
        ('{"holes": "a1", "start": "", "start": "a1"}', "'start' twice"),
        ('{"holes": "a1", "start": "", "goal": {"finish": "a1", "reach": "a1"}}', '"goal" must be'),
        ("{'holes': 'a1'}", "line 1, column 2: bad JSON"),
        ("3x1:PP", "needs 3 letters, not 2"),
        ("3x1:PPX", "not 'X'"),
        ("7x7cross#12345", "random seed"),
        ("3x1:PPH\n3x1:HPP", "several"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_json_and_game_ids(text, message):
    refused(text, message)


def test_a_game_id_is_cropped_to_its_holes():
    assert load("4x2:OOOOOpph") == parse_puzzle("o o .")


def pddl(puzzle, goal):
    cells = zip(puzzle.board.holes, puzzle.board.cells, strict=True)
    name = {hole: f"pos-{y}-{x}" for hole, (x, y) in cells}
    lines = [
        f"(IN-LINE {' '.join(name[h] for h in jump)})" for jump in reference.triples(puzzle.board)
    ]
    state = [f"({'occupied' if h in puzzle.start else 'free'} {name[h]})" for h in name]
    return (
        "; a remark (\n(define (problem p) (:domain d) "
        f"(:objects {' '.join(name.values())} - location)"
        f"\n(:init {' '.join(lines + state)})\n(:goal {goal}))"
    )


@pytest.mark.parametrize("grid", GRIDS)
def test_pddl_finds_the_grid_from_the_jumps(grid):
    puzzle = load("rect:4x3", vacate="b1 c1", reach="c1", grid=grid)
    assert parse_puzzle(pddl(puzzle, "(occupied pos-0-2)")) == puzzle


def test_pddl_goals_and_faults():
    text = pddl(
        load("line:3", vacate="c1"),
        "(and (free pos-0-0) (not (occupied pos-0-1)) (occupied pos-0-2))",
    )
    assert parse_puzzle(text).goal == Finish("c1")
    refused(text[:-9], "cut short")
    refused(text + ")", "line 4: this closing bracket")
    refused(text.replace("(IN-LINE pos-0-2 pos-0-1 pos-0-0)", ""), "pos-0-0' is missing")
    refused(text.replace("(free pos-0-2)", ""), "'pos-0-2' must be either occupied or free")
    refused(text.replace("(free pos-0-0)", ""), "must give every hole")
    refused(text.replace("(:init", "(:init (glued pos-0-0)"), "'(glued pos-0-0)' is not")
    refused("(define (domain d))", "a PDDL domain")
    refused("(define " + "(" * 100_000, "nested too deeply")


def test_a_sequential_pddl_file():
    puzzle = load(ROOT / "tests/formats/pddl/sequential.pddl")
    assert set(puzzle.board.holes) == {"a1", "b1", "c1", "d1", "c2", "c3"}
    assert (puzzle.start, puzzle.goal) == ({"a1", "b1", "c2"}, Finish("c3"))
    assert [str(move) for move in solve(puzzle, shortest=True).moves] == ["a1-c1-c3"]


def test_an_armys_pddl_file():
    puzzle = load(ROOT / "tests/formats/pddl/invasion.pddl")
    assert (puzzle.start, puzzle.goal) == ({"a4", "b4", "c4"}, Reach("a1"))
    assert solve(puzzle).status == "impossible"


@needs_shared
def test_the_competition_files_come_out_as_drawn():
    army = load(SHARED / "ipc/unsolve16-pegsol-row5/prob02.pddl")
    assert (army.start, army.goal) == ({"a6", "b6", "a7", "b7"}, Reach("b1"))
    mulberry = load(SHARED / "ipc/pegsol-opt11-strips/p01.pddl")
    assert mulberry == load(
        "english", pegs="d1 c2 d2 e2 b3 f3 a4 d4 g4 a5 b5 f5 c6 e6 d7", finish="d4"
    )
