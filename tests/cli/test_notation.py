"""Holes are taken, and given back, as the user writes them."""

import re
import shlex
from xml.etree import ElementTree

import pytest

from pegwise import cli as command_line
from pegwise import explain, load, picture, solve
from pegwise.cli.examples import EXAMPLES

LETTERED = r"\b[a-h][1-9]\b"
BARREL = "cracker-barrel --vacate 13 --finish 13"


def test_a_solution_in_hole_numbers_can_be_pasted_back(cli):
    run = cli(f"solve {BARREL}")
    moves = re.findall(r"(?m)^ ?\d+\. (\d+(?:-\d+)+)$", run.out)
    assert (run.code, run.err, re.findall(LETTERED, run.out)) == (0, "", [])
    assert moves[0].split("-")[1] == moves[-1].split("-")[-1] == "13"
    numbered = run.out[run.out.index(" 1. ") :]
    for pasted in (" ".join(moves), numbered, run.out):
        assert cli(f"verify {BARREL} --moves", pasted).out.startswith("Valid. 13 legal jumps")
    assert cli(f"solve {BARREL} --json").json["puzzle"]["goal"] == {"finish": ["c5"]}


@pytest.mark.parametrize(
    ("options", "hole", "said"),
    [
        ("--finish 17", "d4", ""),
        ("--finish 17 --notation numbers0", "e4", ""),
        ("--finish 46 --notation bergholt", "d2", ""),
        ("--finish 44", "d4", "Bergholt"),
        ("--finish 0", "c1", "from 0 to 32"),
        ("--finish 33", "e7", "not as --notation bergholt"),
        ("--finish 16 --moves 4-16", "d4", "from 0 to 32"),
        ("--finish 44 --moves 46-44", "d4", "Bergholt"),
        ("--finish 17 --moves d2-d4", "d4", ""),
        ("--finish 17 --moves (1,3)-(3,3)", "d4", "row and column"),
    ],
)
def test_numbers_stand_wherever_holes_do(cli, options, hole, said):
    run = cli(f"show english --json {options}")
    assert run.json["puzzle"]["goal"] == {"finish": [hole]}
    assert said in run.err
    assert bool(said) == bool(run.err)


def test_the_moves_settle_what_the_other_numbers_mean(cli):
    start = cli("show triangle --vacate 3 --json --moves 5-3").json["puzzle"]["start"]
    assert set(load("triangle").board.holes) - set(start) == {"b3", "c3"}


@pytest.mark.parametrize(
    "command",
    [
        "solve english --steps",
        "solve french --fewest-pegs",
        "solve english --finish c4",
        "prove english --pegs c1,d1 --finish d4 --test lattice",
        "hint triangle:5 --moves a3-a1,c3-a3,e5-c3,b2-d4",
        "verify english --moves d2-d4,d1-d3",
        "count english:cross",
        "analyze english:cross",
        "analyze english --resource-count load:d4",
        "thickness rect:3x3 --jump a1-c1",
        "catalog triangle:4",
        "catalog triangle:4 --csv",
        "generate rect:4x4 --seed 1 --difficulty easy",
    ],
)
def test_every_answer_comes_in_the_notation_asked_for(cli, command):
    lettered, numbered = cli(command), cli(command, "--notation", "numbers")
    assert re.findall(LETTERED, lettered.out)
    assert numbered.code == lettered.code < 2
    assert not re.findall(LETTERED + "|a b c", numbered.out.partition("run: ")[0])


def test_a_commands_own_options_take_numbers(cli):
    assert "1-3 is made" in cli("thickness rect:3x3 --jump 1-3").out
    assert cli("analyze english --resource-count load:17 --json").json["quantity"] == "load:d4"


def test_pictures_number_the_holes(cli, tmp_path):
    def words(svg):
        return list(ElementTree.fromstring(svg).itertext())

    cli(f"solve {BARREL} --output", tmp_path / "game.svg")
    result = solve(load("triangle", vacate="13", finish="13"))
    drawn = picture(result, notation="numbers")
    assert (tmp_path / "game.svg").read_text().strip() == drawn.svg()
    proof = picture(solve(load("triangle", finish="2")), notation="numbers")
    for svg in (drawn.svg(), drawn.svg(animate=True), proof.svg()):
        assert set(map(str, range(1, 16))) <= set(words(svg))
        assert not re.findall(LETTERED, " ".join(words(svg)))
    assert explain(result, notation="numbers") + "\n" == cli(f"solve {BARREL}").out


@pytest.mark.parametrize("command", ["solve", "prove", "show", "count --what winning", "hint"])
def test_a_question_can_start_in_the_middle_of_a_game(cli, command):
    puzzle = cli(f"{command} english:plus --json --moves", "d3-d1 d5-d3").json["puzzle"]
    assert puzzle["start"] == ["d1", "d3", "b4", "c4", "e4", "f4", "d6"]
    assert puzzle["goal"] == {"finish": ["d4"]}


@pytest.mark.parametrize(
    ("name", "usual"),
    [
        *(("European", "french"), ("HI-Q", "english"), ("hiq", "english")),
        *(("Brainvita", "english"), ("german", "wiegleb"), ("Triangle", "triangle:5")),
        *(("Cracker Barrel", "triangle:5"), ("english-diamond", "english:diamond")),
        *(("latin-cross", "english:cross"), ("Fireplace", "english:fireplace")),
    ],
)
def test_boards_go_by_the_names_people_know(name, usual):
    assert load(name) == load(usual)


def test_the_classic_patterns_can_be_won_in_the_centre():
    counts = {"cross": 6, "plus": 9, "fireplace": 11, "pyramid": 16, "arrow": 17, "diamond": 24}
    for name, pegs in counts.items():
        puzzle = load(f"english:{name}")
        assert (len(puzzle.start), str(puzzle.goal)) == (pegs, "one peg on d4")
        assert solve(puzzle).status == "solved"
    asymmetric = load("asymmetric")
    assert (len(asymmetric.board), solve(asymmetric).status) == (39, "solved")


def test_a_file_keeps_a_name_that_a_board_has_too(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("triangle", "plus", "german"):
        (tmp_path / name).write_text("o o .")
        assert len(load(name).board) == 3


def test_prove_leads_with_what_is_known(cli):
    run = cli("prove english --vacate d1")
    assert (run.code, "Unknown" in run.out) == (3, False)
    assert "\nSolvable. " in run.out
    assert run.out.endswith("run: pegwise solve english --vacate d1\n")
    assert cli("prove english --json").json["status"] == "unknown"
    run = cli("prove english --test rule-of-three")
    assert "\nNot refuted. " in run.out
    assert run.out.endswith("run: pegwise solve english\n")


@pytest.mark.parametrize("command", command_line.COMMANDS)
def test_help_ends_with_examples(command, capsys):
    with pytest.raises(SystemExit):
        command_line.main([command, "--help"])
    lines = capsys.readouterr().out.partition("\nexamples:\n")[2].splitlines()
    assert 2 <= len(lines) <= 6
    assert all(line.startswith(f"  pegwise {command}") for line in lines)


@pytest.mark.long
@pytest.mark.parametrize("command", sorted(EXAMPLES.keys() - {"play"}))
def test_the_examples_run(command, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "result.json").write_text(cli("solve english --json").out)
    (tmp_path / "board.txt").write_text("o o .")
    (tmp_path / "levels.txt").write_text("o o .\n\n\n. o o")
    (tmp_path / "graphs.g6").write_text("CF\nCU\n")
    (tmp_path / "formula.cnf").write_text("p cnf 2 1\n1 -2 0\n")
    for example in EXAMPLES[command]:
        if "--full" not in example:
            assert cli(command, *shlex.split(example)).code in (0, 1), example
