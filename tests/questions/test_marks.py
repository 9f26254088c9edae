"""Marked pegs."""

import json

import pytest

from pegwise import Board, InputError, Marked, Oracle, Puzzle, load, solve, verify, verify_moves
from pegwise.formats.results import result_in

from game_tree import GameTree


@pytest.mark.parametrize(
    "options",
    [
        "english --mark d2",
        "english --vacate c1 --mark e7:c1",
        "french --vacate c1 --mark a5:e1",
        "wiegleb --mark e1",
        "triangle:7 --vacate a2 --mark a6",
        "square:6 --diagonal --vacate a1 --mark a2:e6,b1:f5",
        "torus:4x4 --mark a1",
        "square:12 --vacate a1 --mark k11:a1",
    ],
)
def test_the_marked_pegs_end_where_they_must(options, cli):
    result = result_in(cli(f"solve {options} --json").json)
    assert result.status == "solved"
    tree = GameTree(result.puzzle)
    assert tree.won(tree.jumps_in(result.moves)[1])


def test_the_peg_that_makes_the_last_jump_comes_from_the_centre_s_class():
    english = load("english")
    results = {peg: solve(load("english", mark=peg)) for peg in sorted(english.start)}
    assert [peg for peg in results if results[peg].status == "solved"] == ["b4", "d2", "d6", "f4"]
    assert {result.proof.kind for result in results.values() if result.proof} == {"peg-class"}


@pytest.mark.parametrize(
    ("options", "change", "fault"),
    [
        ("--mark c1", {"holes": ["c1", "e1"]}, "can jump out"),
        ("--mark c1", {"peg": "e1"}, "must be a marked one"),
        ("--mark c1", {"holes": ["c1", "z9"]}, "not on this board"),
        ("--mark c1", {"holes": "c1"}, "list of names"),
        ("--mark c1", {"holes": list(load("english").board.holes)}, "has room"),
        ("--mark c1", {"to": "d4"}, "can get to"),
        ("--mark c1:d4", {"holes": list(load("english").board.holes)}, "can get to"),
        ("--mark c1 --finish any", {"kind": "peg-taken", "hole": None}, "no such peg"),
    ],
)
def test_a_spoilt_certificate_is_rejected(options, change, fault, cli):
    document = cli(f"solve english {options} --json").json
    assert document["proof"]["kind"] == "peg-class"
    assert verify(result_in(document)).valid
    document["proof"] |= change
    assert fault in verify(result_in(document)).reason


def test_a_certificate_does_not_outlive_its_marks(cli):
    document = cli("solve english --mark c1 --json").json
    del document["puzzle"]["goal"]["marks"]
    assert verify(result_in(document)).valid is False


def test_moves_are_judged_by_which_peg_made_them():
    line = load("line:6", pegs="a1 b1 d1", mark="a1:e1")
    assert verify_moves(line, "a1-c1-e1").valid
    taken = load("line:6", pegs="a1 b1 d1", mark="b1", finish="e1")
    assert "the marked peg on b1 is taken" in verify_moves(taken, "a1-c1-e1").reason
    swapped = load("square:3", pegs="a1 a2 c1 c2", mark="a1:c3,c1:a3")
    assert "the peg marked for" in verify_moves(swapped, "a1-a3 c1-c3").reason


def test_marks_go_with_their_pegs(cli):
    assert load("english", mark="d2").after("d2-d4").goal == Marked("d4", "d4")
    run = cli("hint english --mark d3 --finish d1 --moves d2-d4 --json")
    assert (run.code, run.json["proof"]) == (1, {"kind": "peg-taken", "hole": "d3"})
    assert cli("verify -", stdin=run.out.encode()).code == 0
    assert "has been jumped" in cli("solve english --mark d3 --finish d1 --moves d2-d4").out


@pytest.mark.parametrize(
    ("options", "goal"),
    [
        ("--mark 5", {"finish": ["d4"], "marks": {"d2": None}}),
        ("--mark D2:D4", {"finish": ["d4"], "marks": {"d2": "d4"}}),
        ("--mark d2 --finish any", {"finish": "any", "marks": {"d2": None}}),
        ("--mark d2:d6 --mark d6:d2", {"finish": ["d2", "d6"], "marks": {"d2": "d6", "d6": "d2"}}),
        ("--mark d2,d6:b4", {"finish": "any", "marks": {"d2": None, "d6": "b4"}}),
        ("--mark d2 --finish c1,d4", {"finish": ["c1", "d4"], "marks": {"d2": None}}),
    ],
)
def test_the_goal_as_it_is_read_and_read_back(options, goal, cli):
    shown = cli(f"show english {options} --json")
    assert shown.json["puzzle"]["goal"] == goal
    for text in (shown.out, cli(f"show english {options}").out):
        assert cli("show - --json", stdin=text.encode()).json == shown.json


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve english --mark d4", "--mark: there is no peg on d4 to mark"),
        ("solve english --mark z9", "--mark: z9 is not a hole"),
        ("solve english --mark d2:", "is no mark"),
        ("solve english --mark d2:d4:d6", "is no mark"),
        ("solve english --mark ,", "mark from 1 to 64 pegs"),
        ("solve english --mark d2,d2", "d2 is marked twice"),
        ("solve english --mark d2:d4,d6:d4", "d4 is given two pegs"),
        ("solve english --mark d2:d6 --finish d4", "not in the finish"),
        ("solve english --mark d2,d6 --finish d4", "2 marked pegs must survive"),
        ("solve english --mark d2 --reach d4", "--mark goes with --finish"),
        ("solve english --mark d2 --most-pegs", "--mark goes with --finish"),
        ("solve english --most-pegs --fewest-pegs", "give only one of"),
        ("analyze english --mark d2", "sees neither marked pegs nor dead ends"),
        ("analyze english --most-pegs", "sees neither marked pegs nor dead ends"),
        ("count english --mark d2 --what solutions --cluster local", "only in memory"),
    ],
)
def test_what_makes_no_sense_is_refused_in_a_sentence(command, message, cli):
    run = cli(command)
    assert (run.code, run.out, run.err.count("\n")) == (2, "", 1)
    assert message in run.err


def test_an_oracle_takes_no_marks():
    with pytest.raises(InputError, match="none can be marked"):
        Oracle(load("triangle:5", mark="a3"))


def test_any_name_can_be_marked(cli):
    names = ["New York", "a:b", "A1"]
    puzzle = Puzzle(Board.from_jumps([names]), names[:2], Marked({"New York": "A1"}))
    assert result_in(json.loads(json.dumps(solve(puzzle).to_json()))).puzzle == puzzle
    text = json.dumps(Puzzle(puzzle.board, puzzle.start).to_json()).encode()
    assert cli("solve - --mark", '"New York":A1', stdin=text).code == 0
    assert cli("solve - --mark", '"a:b"', stdin=text).code == 1
