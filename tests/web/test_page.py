"""Playing: jumps, questions, the keyboard, new games, the other views, and links."""

import re

import pytest
from playwright.sync_api import expect

from pegwise import load, solve
from pegwise.core.moves import single_jumps

from browsing import ENGLISH, LOST, by, by_all, by_pointers, by_two, in_chromium
from support import ROOT

pytestmark = in_chromium


@by_pointers
def test_a_game_is_played_to_its_end(user):
    user.play("grid=triangular&board=o/.o/ooo/oooo&goal=any")
    moves = solve(load("triangle:4", vacate="a2"), shortest=True).moves
    first, *rest = single_jumps(moves)
    user.drag(*first)
    user.jump(*map("-".join, rest))
    expect(user.headline).to_have_text("Solved!")
    expect(user.counts).to_have_text(f"1 peg · 8 jumps · {len(moves)} moves")
    user.button("Undo")
    expect(user.headline).to_have_text("Leave one peg")
    user.button("Redo")
    expect(user.headline).to_have_text("Solved!")


@by_two
def test_a_hint_is_one_jump_and_a_reload_loses_nothing(user):
    user.play(f"{ENGLISH}&moves=d2-d4,d5-d3&at=1")
    user.button("Hint")
    arrow = user.page.locator(".arrow")
    expect(arrow).to_have_count(1)
    before = user.pegs()
    user.reload()
    expect(arrow).to_have_count(1)
    assert user.pegs() == before == load("english").start - {"d2", "d3"} | {"d4"}
    expect(user.moves).to_have_text(["1. d2-d4", "2. d5-d3"])
    user.jump(arrow.get_attribute("data-move"))
    user.button("Can I still win?")
    expect(user.answer).to_have_text("Yes, you can still win")


@by("keys-1280", "keys-320")
def test_the_keyboard_alone_will_do(user):
    user.open()
    user.reload()
    press, focused = user.page.keyboard.press, user.page.locator(":focus")
    while focused.count() == 0 or focused.get_attribute("data-hole") is None:
        press("Tab")
    for key in ("ArrowUp", "ArrowUp", "Enter", "ArrowDown", "ArrowDown", "Enter"):
        press(key)
    for key in ("ArrowDown", "Shift+ArrowUp", "u", "r", "u", "PageDown"):
        press(key)
    expect(user.moves).to_have_text(["1. d2-d4", "2. d5-d3"])
    expect(user.counts).to_contain_text("1 jump ·")
    expect(focused).to_have_attribute("data-hole", "e3")
    # A list is one stop, and the arrows move within it.
    while focused.text_content() != "1. d2-d4":
        press("Tab")
    press("ArrowRight")
    press("Enter")
    expect(user.counts).to_contain_text("2 jumps")
    expect(focused).to_have_text("2. d5-d3")


@by("keys-1280", "keys-320")
def test_the_focus_outlives_its_control(user):
    focused = user.page.locator(":focus")
    user.play(f"{ENGLISH}&moves={','.join(LOST)}")
    user.button("Can I still win?")
    user.button("Find my mistake")
    for words in ("Go back to it", "Show a better jump"):
        expect(focused).to_have_text(words)
        user.page.keyboard.press("Enter")
    user.hears("would have won")
    user.button("Restart")
    user.page.keyboard.press("Enter")
    expect(focused).to_have_text("Restart")
    expect(focused).to_be_disabled()
    user.button("Edit")
    user.button("Play this puzzle")
    expect(focused).to_have_class(re.compile("spot"))
    user.open("#view=duotaire&grid=square&board=oo.&d.grid=square&d.board=oo.o..oo.&d.hops=1&v=1")
    user.jump("a1-c1")
    user.button("End my turn")


@by_all
def test_the_mistake_has_the_number_of_its_move(user):
    # The seventh jump loses, and it is the second of the fifth move.
    user.play(f"{ENGLISH}&moves=d6-d4,b5-d5,e5-c5,b3-b5,b5-d5,c3-c5,c5-e5")
    user.button("Where did I go wrong?")
    user.hears("Move 5, c3-c5-e5, lost the game", "Until its jump c5-e5")
    expect(user.page.locator("#moves .mistake")).to_have_text("5. c3-c5-e5")
    user.button("Go back to it")
    user.button("Show a better jump")
    expect(user.page.locator(".arrow")).to_have_count(2)


@by_all
def test_the_list_keeps_the_current_move_in_sight(user):
    moves = solve(load("square:9", vacate="e5", finish="e5")).moves
    rows = "/".join(["o" * 9] * 4 + ["oooo.oooo"] + ["o" * 9] * 4)
    user.play(f"grid=square&board={rows}&goal=finish,e5&moves={','.join(map(str, moves))}")
    in_sight = """list => {
        const a = list.getBoundingClientRect();
        const b = list.querySelector("[aria-current]").getBoundingClientRect();
        return list.scrollHeight > a.height && a.top <= b.top + 1 && b.bottom <= a.bottom + 1;
    }"""
    assert user.page.locator("#moves").evaluate(in_sight)
    user.button("Restart")
    user.button("Redo")
    assert user.page.locator("#moves").evaluate(in_sight)


@by_all
def test_a_full_board_says_what_it_changed(user):
    user.open()
    user.start("french")
    user.hears("The usual game is impossible", "With d4 empty", "the last peg end anywhere")
    (vacancy,) = set(load("french").board.holes) - user.pegs()
    user.hears(f"starts with {vacancy} empty")
    user.button("Play the usual one anyway")
    expect(user.headline).to_have_text("Leave one peg, on d4")
    assert user.pegs() == load("french").start


def test_every_other_full_board_is_what_was_asked_for(user):
    user.play("grid=square&board=__ooo/__ooo/o...ooo/ooo.ooo/ooooooo/__ooo/__ooo&goal=fewest")
    user.start("this")
    expect(user.headline).to_have_text("Leave one peg, on d4")
    assert (user.pegs(), user.answer.inner_text()) == (load("english").start, "")
    user.start("diamond")
    user.hears("With e5 empty, the last peg cannot end there")


@by_all
def test_the_rules_numbers_and_one_click(user):
    user.open()
    expect(user.page.locator("#rules li:visible")).to_have_count(3)
    user.press(user.hole("d2"))
    expect(user.moves).to_have_count(0)
    user.tick("Jump with one click")
    user.press(user.hole("d6"))
    user.page.select_option("#names", "numbers")
    user.open(user.link)
    expect(user.moves).to_have_text(["1. 29-17"])
    expect(user.headline).to_have_text("Leave one peg, on 17")
    expect(user.page.locator("#board .number")).to_have_count(33)
    user.press(user.hole("b5"))
    user.page.select_option("#names", "bergholt")
    expect(user.moves).to_have_text(["1. 42-44", "2. 23-43"])
    user.button("Hint")
    expect(user.answer.locator("strong")).to_have_text(re.compile(r"^Jump \d\d-\d\d$"))


@by_two
def test_one_click_does_not_choose_between_jumps(user):
    user.play("grid=square&board=.ooo.&goal=any&quick=1")
    user.press(user.hole("c1"))
    expect(user.page.locator(".target")).to_have_count(2)
    user.press(user.hole("e1"))
    expect(user.headline).to_have_text("No jumps left, with 2 pegs on the board")


def test_not_known_is_not_no(user):
    def hurry(route):
        route.continue_(post_data={**route.request.post_data_json, "seconds": 0.05})

    user.page.route("**/api/advise", hurry)
    rows = "____o/___.oo/__ooooo/_ooooooo/ooooooooo/_ooooooo/__ooooo/___ooo/____o"
    user.play(f"grid=square&board={rows}&goal=finish,f8&ask=win")
    user.hears("Not known yet")
    expect(user.answer.get_by_role("button")).to_have_text("Think for up to 16 seconds")


@by("mouse-1280", pytest.param("touch-320", marks=pytest.mark.long))
def test_duotaire_is_won_by_the_hints(user):
    user.open("#view=duotaire&grid=square&board=oo.&d.grid=square&d.board=.oo.oo.o.oooo.&v=1")
    while "win" not in user.headline.inner_text():
        user.button("Hint")
        user.jump(user.page.locator(".arrow").get_attribute("data-move"))
        expect(user.headline).not_to_have_text("The engine's turn")
    expect(user.headline).to_have_text("The engine cannot jump: you win!")


@by_two
def test_an_army_marches_and_back_is_never_trapped(user):
    user.open()
    user.button("Army")
    expect(user.counts).to_contain_text("of 19 jumps")
    user.page.select_option("#desert", "level:5")
    user.button("Find an army")
    user.hears("Impossible")
    user.button("Play")
    user.page.go_back()
    user.hears("Impossible")
    user.page.go_back()
    user.page.locator("#moment").press("End")
    expect(user.headline).to_have_text("A peg has reached the target")


def test_a_damaged_link_says_so(user):
    user.open()
    for fields, cause in [
        ("", "cut short"),
        ("&v=3", "later pegwise"),
        ("&moves=b1-d1&v=1", "b1-d1 is not a legal jump"),
        ("&moves=c1-a1&v=1", "c1-a1 is not a legal jump"),
        ("&lines=1:0:a1-c1&v=2", "a variation that it does not hold"),
        ("&lines=0:1:a1-c1&v=2", "starts at no moment"),
        ("&lines=0:0:a1-c1&line=1&at=2&v=2", "at no moment of its game"),
        ("&marks=c1&v=2", "on no peg"),
        ("&names=roman&v=1", "notation is not known"),
        ("&grid=custom&holes=a,b&v=2", "do not fit"),
        ("&grid=custom&holes=a,b,c&jumps=0-1-3&v=2", "off the board"),
    ]:
        user.page.evaluate(f"location.hash = 'view=play&grid=square&board=oo.{fields}'")
        user.hears(cause)


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/stored/*-links.txt")), ids=lambda p: p.stem
)
def test_stored_links_open_whole(user, path):
    for line in path.read_text("utf-8").splitlines():
        state, _, counts = line.partition(" ")
        user.open(state)
        expect(user.counts).to_have_text(counts)
        assert user.link == state
        expect(user.answer).not_to_have_attribute("data-tone", "error")
