"""Marked pegs and fool's solitaire, drawn."""

import io
import random
import re
import xml.etree.ElementTree as ET

import pytest
from PIL import Image, ImageColor

from pegwise import Marked, MostPegs, Proof, Puzzle, Result, explain, legal_jumps, load, picture
from pegwise.core.moves import rejoined, replay
from pegwise.render.marks import follow
from pegwise.render.pictures import style


def marked_game(name, seed=0, marks=2):
    """Random jumps, with some of the pegs that survive them marked. Gives where those end, too."""
    draw, plain, jumps = random.Random(seed), load(name), []
    origin = {hole: hole for hole in plain.start}
    while options := list(legal_jumps(plain.board, replay(plain, jumps))):
        jumps.append(jump := draw.choice(options))
        origin[jump.holes[1]] = origin.pop(jump.holes[0])
    left = replay(plain, jumps)
    movers_first = sorted(left, key=lambda hole: (origin[hole] == hole, hole))
    goal = Marked({origin[hole]: hole for hole in movers_first[:marks]}, left)
    return Result(Puzzle(plain.board, plain.start, goal), "solved", rejoined(jumps))


def squares(svg):
    rects = ET.fromstring(svg).findall(".//{*}rect")
    return [rect for rect in rects if rect.get("fill") == style.MARKED]


@pytest.mark.parametrize("name", ["english", "hexagon:3", "square:6"])
@pytest.mark.parametrize("seed", range(3))
def test_a_letter_goes_where_its_peg_goes(name, seed):
    result = marked_game(name, seed, marks=3)
    *_, (_, letters) = follow(result.puzzle, result.moves)
    assert letters == dict(zip(result.puzzle.goal.marks.values(), "ABC", strict=True))
    assert len(squares(picture(result).svg())) == 3 * (len(result.moves) + 1)

    *_, last = picture(result)._animation().frames()
    at = picture(result)._animation()._pixel
    assert last.sprites == {letter: at(hole) for hole, letter in letters.items()}
    assert len(last.pegs) == result.puzzle.goal.pegs_left - 3


def test_every_frame_shows_the_marked_pegs():
    drawn = picture(marked_game("triangle:5", marks=1))
    assert len(squares(drawn.svg(animate=True))) == 1
    gif, yellow = Image.open(io.BytesIO(drawn.gif())), ImageColor.getrgb(style.MARKED)
    for frame in (0, gif.n_frames // 2, gif.n_frames - 1):
        gif.seek(frame)
        colours = gif.convert("RGB").getcolors(256)
        near = (
            n for n, c in colours if sum(abs(a - b) for a, b in zip(c, yellow, strict=True)) < 30
        )
        assert sum(near) > 200


def test_the_steps_in_text_have_the_letters():
    result = marked_game("english")
    boards = re.split(r"\n\d+\. \S+\n", explain(result, steps=True))[1:]
    assert len(boards) == len(result.moves)
    assert all(sorted(re.findall(r"\b[AB]\b", board)) == ["A", "B"] for board in boards)


@pytest.mark.parametrize(
    "options",
    [
        "english --mark d2:d6,d6:d2",
        "triangle:5 --mark a3 --notation numbers",
        "square:7 --mark " + ",".join(f"{x}{y}" for x in "abcdefg" for y in "1237"),
    ],
)
def test_a_drawing_with_letters_is_read_back(options, cli):
    shown = cli(f"show {options}").out
    assert re.search(r"\bA\b", shown.split("Grid:")[0])
    assert "Marked pegs: A from " in shown
    assert cli("show - --json", stdin=shown.encode()).json == cli(f"show {options} --json").json


def test_a_pegs_class_is_shaded():
    english = load("english")
    holes = ["c1", "e1", "a3", "c3", "e3", "g3", "a5", "c5", "e5", "g5", "c7", "e7"]
    proof = Proof("peg-class", {"peg": "c1", "holes": holes, "to": "d4"})
    result = Result(
        Puzzle(english.board, english.start, Marked("c1:d4")), "impossible", proof=proof
    )
    svg = picture(result).svg()
    assert (svg.count(f'fill="{style.TINTS[0]}"'), len(squares(svg))) == (12, 1)
    assert "1      A . +\n2      . . .\n3  + . + . + . +\n4  . . . x . . ." in explain(result)


def test_fools_solitaire_ends_stuck():
    game = marked_game("triangle:5")
    puzzle = Puzzle(game.puzzle.board, game.puzzle.start, MostPegs())
    assert ">No jump is left<" in picture(Result(puzzle, "solved", game.moves)).svg()
