"""Boards off the grids."""

import json
import re

from playwright.sync_api import expect

from pegwise import Board, Puzzle

from browsing import by, by_all, by_pointers, in_chromium

pytestmark = in_chromium

# From p, a jump to s may pass over q or over r.
SQUARE = "grid=custom&board=ooo.&holes=p,q,r,s&jumps=0-1-3,0-2-3,1-0-2,1-3-2&goal=any"


@by_all
def test_the_peg_to_jump_over_is_chosen(user):
    user.play(SQUARE, 2)
    expect(user.page.locator("#board .number")).to_have_count(4)
    for over, left in (("r", "q"), ("q", "r")):
        user.jump("p-s")
        expect(user.headline).to_have_text("Choose the peg to jump over")
        assert "can be jumped over" in user.hole(over).get_attribute("aria-label")
        user.press(user.hole(over))
        assert user.pegs() == {left, "s"}
        user.button("Undo")
    user.open(user.link)
    expect(user.lines).to_have_text([re.compile("p/r-s"), re.compile("p/q-s")])


@by_pointers
def test_a_dragged_peg_asks_too(user):
    user.play(SQUARE, 2)
    user.drag("p", "s")
    user.press(user.hole("q"))
    expect(user.moves).to_have_text(["1. p/q-s"])


@by("mouse-320", "keys-1280")
def test_a_torus_is_marked_solved_and_edited(user):
    user.open()
    user.start("torus:4x4")
    expect(user.counts).to_contain_text("15 pegs")
    user.tick("Mark winning and losing jumps")
    expect(user.page.locator(".verdict.winning")).to_have_count(4)
    user.button("Show a solution")
    user.hears("A solution is ready")
    user.reload()
    user.press(user.moves.last.locator("button"))
    expect(user.headline).to_have_text("Solved!")
    user.button("Edit")
    user.press(user.hole("a1"))
    expect(user.counts).to_have_text("16 holes · 14 pegs")
    expect(user.page.locator("#grid")).to_be_disabled()


@by("mouse-1280", "keys-320")
def test_a_graph_is_chosen_or_pasted(user):
    user.open()
    user.start("graph6:IheA@GUAo")
    expect(user.counts).to_contain_text("9 pegs")
    user.button("Edit")
    user.paste("0 1\n1 2\n2 3\n3 0")
    expect(user.counts).to_have_text("4 holes · 3 pegs")
    user.button("Play this puzzle")
    user.jump("2-0")
    user.press(user.hole("1"))
    assert user.pegs() == {"0", "3"}


@by("mouse-320")
def test_the_names_of_holes_stay_text(user, cli, tmp_path):
    names = ["<img>", "__proto__", "x" * 80 + "%+#=("]
    text = json.dumps(Puzzle(Board.from_jumps([names]), names[:2]).to_json())
    user.open()
    user.button("Edit")
    user.paste(text)
    expect(user.counts).to_have_text("3 holes · 2 pegs")
    user.button("Play this puzzle")
    user.button("Show a solution")
    user.hears("ready")
    cli("solve - --output", path := tmp_path / "names.html", stdin=text.encode())
    for step, again in (("Redo", user.reload), ("Next", lambda: user.visit(path.as_uri()))):
        again()
        user.button(step)
        expect(user.moves).to_have_text([f"1. {names[0]}-{names[2]}"])
        assert (user.pegs(), user.page.locator("main img").count()) == ({names[2]}, 0)
