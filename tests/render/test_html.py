"""What an HTML file holds. tests/web/test_page_file.py opens such files in a browser."""

import json
import re

import pytest

import pegwise
from pegwise import Board, InputError, Puzzle, load, picture, solve
from pegwise.render.browser import document
from pegwise.render.browser.fields import shown


def answer_in(html):
    return json.loads(re.search('type="application/json">(.*?)</script>', html)[1])


def test_it_is_small_and_names_no_other_file(tmp_path):
    result = solve(load("english"))
    picture(result).save(path := tmp_path / "game.HTML")
    html = path.read_text("utf-8")
    assert len(html) < 64_000
    assert not re.search(r"(?m)\b(src|href)=|url\(|^import|^export|fetch\(", html)
    assert "default-src 'none'" in html
    assert answer_in(html)["moves"] == result.to_json()["moves"]


def test_names_stay_text():
    names = ["<script>", "<!", "$body\"'"]
    puzzle = Puzzle(Board.from_jumps([names]), names[:2], pegwise.Finish(names[2:]))
    html = picture(solve(puzzle)).html()
    assert (html.count("<script"), answer_in(html)["puzzle"]["holes"]) == (2, names)


def test_a_new_puzzle_keeps_its_solution_to_itself():
    assert answer_in(picture(pegwise.generate(seed=5, difficulty="easy")).html())["moves"] == []


def test_what_cannot_be_stepped_through_is_a_still_picture(monkeypatch):
    monkeypatch.setattr(document, "MAX_STEPPED_HOLES", 14)
    for subject in (load("english").board, solve(load("triangle:5"))):
        html = picture(subject).html()
        assert (picture(subject).svg() in html, "<script" in html) == (True, False)
    assert "too large to step through" in html


def test_bare_and_panel():
    result = solve(load("triangle:5"))
    assert ["<h1>" in picture(result, bare=bare).html() for bare in (False, True)] == [True, False]
    with pytest.raises(InputError, match="not one panel"):
        picture(result, panel=1).html()


@pytest.mark.parametrize(
    ("puzzle", "test"),
    [
        (load("french"), "lattice"),
        (load("english", pegs="c1 e1 a3 g3 d2", finish="any"), "pagoda"),
        (load("english", pegs="c1 d1 e1", reach="d7"), "pagoda"),
    ],
)
def test_the_quantity_of_a_proof_misses_its_goal(puzzle, test):
    parts = shown(puzzle, pegwise.prove(puzzle, test).proof)["parts"]
    assert parts
    for part in parts:
        quantity, total = part["quantity"], sum(int(part["labels"][peg]) for peg in puzzle.start)
        if quantity["kind"] == "pagoda":
            assert total < quantity["goal"][0]
        else:
            modulus = quantity["modulus"]
            assert (total % modulus if modulus else total) not in quantity["goal"]
