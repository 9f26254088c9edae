"""`count --what endings`."""

from fractions import Fraction

import pytest

from pegwise import count, load

from game_tree import GameTree
from middling import MIDDLING


def test_the_triangle(cli):
    found = cli("count triangle:5 --what endings --json").json
    games = [29_760, 139_614, 259_578, 123_664, 14_844, 844, 324, 2]
    assert found["by_pegs_left"] == {str(pegs): n for pegs, n in enumerate(games, 1)}
    assert found["total"] == sum(games)
    assert round(float(1 / Fraction(found["chance"])), 3) == 145.735
    assert "once in 145.735 games" in cli("count triangle:5 --what endings").out


def test_a_chance_is_always_a_fraction(cli):
    assert (
        cli("count line:3 --pegs a1,b1 --finish c1 --what endings --json").json["chance"] == "1/1"
    )
    assert (
        cli("count line:3 --pegs a1,b1 --finish a1 --what endings --json").json["chance"] == "0/1"
    )


def test_on_disk(tmp_path):
    puzzle = load("triangle:5", finish="a1")
    assert count(puzzle, "endings", work_dir=tmp_path / "job") == count(puzzle, "endings")


@pytest.mark.long
@pytest.mark.parametrize("name", MIDDLING)
def test_middling_boards(name):
    tree = GameTree(MIDDLING[name])
    assert count(tree.puzzle, "endings").chance == tree.chance(tree.start)


@pytest.mark.long
def test_the_english_game():
    found = count(load("english"), "endings")
    assert found.total == 577_116_156_815_309_849_672
    assert (found.by_pegs_left[1], found.by_pegs_left[26]) == (2 * 40_861_647_040_079_968, 32)
