"""Graphs, tori and boxes, in pictures and in text."""

import io
import math
import random
import re
import xml.etree.ElementTree as ET
from itertools import combinations, pairwise

import pytest
from PIL import Image

import pegwise
from pegwise import Board, InputError, Puzzle, explain, load, named_board, picture, solve
from pegwise.core.embedding import links
from pegwise.core.notation import LETTERS
from pegwise.render.pictures.canvases import canvas_of, names
from pegwise.render.pictures.canvases.canvas import PEG_RADIUS, STEP

NASTY = ["</text><script>x</script>", "a & b", "`q`", "x" * 80 + "1" + "x" * 80, "Orléans"]
NASTY.append(NASTY[3].replace("1", "2"))


def on_graph(edges, vacate=0):
    board = Board.from_graph(edges)
    return Puzzle(board, set(board.holes) - {board.holes[vacate]})


def ring(vertices):
    return list(pairwise([*vertices, vertices[0]]))


def tangle(seed):
    draw = random.Random(seed)
    tree = {(draw.randrange(k), k) for k in range(1, 14)}
    return Board.from_graph(sorted(tree | set(draw.sample([*combinations(range(14), 2)], 6))))


def words(svg):
    return [text.text for text in ET.fromstring(svg).findall(".//{*}text")]


def test_a_graph_in_text_has_its_edges():
    puzzle = on_graph([(10, 2), (2, 1), (1, 10), (1, 0)])
    assert str(puzzle).splitlines()[:6] == [
        "0   o  joins 1",
        "1   o  joins 0, 2, 10",
        "2   o  joins 1, 10",
        "10  .  joins 1, 2",
        "",
        "Grid: graph (4 holes, 3 pegs)",
    ]
    steps = explain(solve(on_graph(list(pairwise("abcd")), vacate=1)), steps=True)
    assert "1. d-b\na  b  c  d\no  @  x  *\n" in steps


def test_bare_jumps_in_text_are_listed():
    puzzle = Puzzle(Board.from_jumps(["xyz"]), "x y")
    assert str(puzzle).splitlines()[:3] == ["x  o  jumps x/y-z", "y  o", "z  ."]


def test_a_box_in_text_is_its_layers():
    drawn = str(load("box:3x2x2", vacate="b1_2")).splitlines()
    assert drawn[:4] == [
        "layer 1     layer 2",
        "   a b c       a b c",
        "1  o o o    1  o . o",
        "2  o o o    2  o o o",
    ]
    deep = str(load("box:9x2x9")).splitlines()
    assert max(map(len, deep)) <= 80
    assert re.findall(r"layer (\d)\b(?!\))", "\n".join(deep)) == list("123456789")


@pytest.mark.parametrize("name", ["torus:4x4", "box:3x3x1", "box:3x3x3"])
def test_a_drawing_of_a_solid_is_never_read_as_a_flat_board(name, cli):
    shown = cli(f"show {name}").out
    plain = re.sub("\x1b.*?m", "", cli(f"show {name} --color always").out)
    assert (plain, cli("show -", stdin=shown.encode()).code) == (shown, 2)


@pytest.mark.parametrize("seed", range(4))
def test_lines_and_names_keep_clear_of_the_holes(seed):
    board = tangle(seed)
    canvas = canvas_of(board, named=LETTERS)
    spots = list(map(canvas.at, board.holes))
    for a, b in links(board):
        (line,) = canvas.leg(a, b)
        assert (line[0], line[-1]) == (pytest.approx(spots[a]), pytest.approx(spots[b]))
        along = [
            (x + (x2 - x) * k / 20, y + (y2 - y) * k / 20)
            for (x, y), (x2, y2) in pairwise(line)
            for k in range(20)
        ]
        others = [at for hole, at in enumerate(spots) if hole not in (a, b)]
        assert min(math.dist(p, q) for p in along for q in others) > PEG_RADIUS
    tags = names.placed(names.folded(board.holes), names.SIZE, spots, 19, [])
    for spot, tag in zip(spots, tags, strict=True):
        assert min(spots, key=lambda at: math.dist(at, tag.middle)) == spot


@pytest.mark.parametrize("board", [tangle(0), *map(named_board, ["torus:3x4", "box:3x2x7"])])
def test_a_peg_flies_over_the_one_that_it_takes(board):
    canvas = canvas_of(board)
    for jump in board.jumps:
        flight = dict(canvas.flight(jump))
        for share, hole in zip((0, 0.5, 1), jump, strict=True):
            assert flight[share] == pytest.approx(canvas.spot(hole))


def test_a_jump_wraps_round_a_torus():
    board = named_board("torus:5x3")
    canvas = canvas_of(board)
    stops = canvas.flight(tuple(map(board.index, ["e1", "a1", "b1"])))
    (x, _), (left, _), (when, (out, _)), (then, (back, _)) = (
        *map(canvas.at, ["e1", "a1"]),
        *stops[1:3],
    )
    assert when == then
    assert left - STEP < back < left < x < out < x + STEP


def test_names_stay_text_and_stay_apart():
    puzzle = on_graph(ring(NASTY))
    written = words(picture(puzzle).svg())
    assert {"a & b", "`q`", "Orléans", "#4", "#6"} <= set(written)
    assert NASTY[0] in "".join(written)
    drawn = picture(solve(puzzle))
    for svg in (drawn.svg(), drawn.svg(animate=True)):
        assert ET.fromstring(svg).find(".//{*}script") is None
    assert drawn.pdf().startswith(b"%PDF")
    assert all(name in explain(solve(puzzle), steps=True) for name in NASTY)


@pytest.mark.parametrize(
    "name", ["torus:1x1", "torus:2x3", "torus:4x3", "box:1x1x1", "box:1x1x4", "box:3x3x2"]
)
@pytest.mark.parametrize("notation", [None, "numbers"])
def test_any_solid_is_drawn(name, notation):
    result = solve(load(name, vacate="a1_1" if "box" in name else "a1"))
    drawn = picture(result, notation=notation, bare=True)
    assert ET.fromstring(drawn.svg(animate=True)) is not None
    assert drawn.pdf().startswith(b"%PDF")
    assert name in explain(result, steps=True, notation=notation)


def test_a_game_on_a_graph_is_a_gif():
    result = solve(on_graph(ring(range(4))))  # each of its jumps shares its ends with another
    *_, last = frames = list(picture(result)._animation().frames())
    assert (len(last.pegs), frames[1].words) == (1, f"Jump 1 of 2: {result.moves[0]}"[:18])
    assert Image.open(io.BytesIO(picture(result).gif())).n_frames == len(frames)


def test_a_proof_on_a_graph_has_its_weights_and_names():
    result = pegwise.prove(Puzzle(Board.from_graph(pairwise("abcde")), "a b", pegwise.Finish("e")))
    weights = [str(result.proof.certificate["weights"].get(hole, 0)) for hole in "abcde"]
    assert " ".join([*"abcde", *weights]) in " ".join(words(picture(result).svg()))


def test_the_jumps_of_a_box_are_mapped_by_direction(cli):
    shown = cli("thickness box:1x2x3").out
    assert re.findall("(to \\w+ layers|up|down|left|right) from each", shown) == [
        "to later layers",
        "to earlier layers",
    ]


@pytest.mark.parametrize("board", [named_board("triangle:4"), Board.from_graph(ring(range(6)))])
def test_a_catalog_has_a_board_for_each_vacancy(board):
    found = pegwise.catalog(board, shortest=True)
    vacancies = list(dict.fromkeys(problem.vacate for problem in found.problems))
    svg = found._repr_svg_()
    assert [w for w in words(svg) if w.startswith("Vacate")] == [f"Vacate {v}" for v in vacancies]
    starts = [set(board.holes) - {vacate} for vacate in vacancies]
    each = [solve(Puzzle(board, s, pegwise.Finish([h]))) for s in starts for h in board.holes]
    solved = sum(result.status == "solved" for result in each)
    assert (svg.count('fill="#ffffff"'), svg.count("m-5-5")) == (solved, len(each) - solved)


def test_a_graph_too_large_to_lay_out_is_refused_at_once():
    with pytest.raises(InputError, match="drawn only if it has at most"):
        picture(on_graph(pairwise(range(1001))))
