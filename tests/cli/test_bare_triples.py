"""Every command on a board that has no layout."""

import json

import pytest

from pegwise import Board, Puzzle, named_board, solve


@pytest.fixture(params=["V{}x", "1{}"], ids=["capitals", "digits"])
def run(request, cli, tmp_path):
    """Runs a command on the triangle of side 4. In its words, {n} stands for the nth hole."""
    names = [request.param.format(hole) for hole in range(10)]
    board = Board.from_jumps([names[h] for h in jump] for jump in named_board("triangle:4").jumps)
    puzzle = Puzzle(board, set(names) - {names[1]})
    (path := tmp_path / "result.json").write_text(json.dumps(solve(puzzle).to_json()))

    def run(command, expected):
        found = cli(command.format(*names), path, stdin=b"q\n")
        return found.code, expected.format(*names) in found.out + found.err, bool(found.out)

    return run


@pytest.mark.parametrize(
    ("command", "code", "expected"),
    [
        ("solve --steps", 0, "  @  "),
        ("prove --finish {4}", 1, "Impossible"),
        ("hint --moves {6}-{1}", 0, "You can still win"),
        ("verify", 0, "Valid"),
        ("show --notation numbers", 0, "2 ({1})"),
        ("count", 0, "Reachable positions"),
        ("analyze", 0, "{6}-{1}:"),
        ("analyze --exact", 0, "{6}-{1}:"),
        ("analyze --resource-count {6}-{1}", 0, "adds to {6}-{1}"),
        ("analyze --resource-count load:{1}", 0, "adds to load:{1}"),
        ("thickness", 0, "{6}-{1}:2"),
        ("thickness --jump {6}-{1}", 0, "is made 2 times"),
        ("catalog", 0, "up to symmetry"),
        ("duotaire", 0, "wins, by {8}-{1}"),
        ("duotaire --play", 0, "Your move"),
        ("generate --seed 1 --peg-count 4", 0, "Seed 1"),
    ],
)
def test_a_command_answers(run, command, code, expected):
    assert run(command, expected) == (code, True, True)


@pytest.mark.parametrize("command", ["solve", "verify", "analyze", "generate", "catalog"])
def test_a_command_draws(run, command, tmp_path):
    assert run(f"{command} --output {tmp_path / 'a.svg'}", "")[0] == 0
    assert (tmp_path / "a.svg").read_text().startswith("<svg")


def test_what_needs_a_layout_is_refused_before_any_answer(run):
    assert run("verify --notation bergholt", "needs a board on a grid") == (2, True, False)
