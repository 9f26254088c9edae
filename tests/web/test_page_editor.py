"""The editor, and pasted boards."""

from playwright.sync_api import expect

from browsing import by_all, by_pointers, by_two, in_chromium

pytestmark = in_chromium

BLOCK = "#view=edit&grid=square&board=.../...&goal=finish,a1&v=1"


@by_two
def test_a_board_is_edited_and_played(user):
    user.open()
    user.button("Edit")
    user.paste("o o o .\no o o o\no o o o")
    expect(user.counts).to_have_text("12 holes · 11 pegs")
    user.press(user.hole("a3"))
    user.tick("Holes")
    user.press(user.hole("e1"))
    user.tick("Goal")
    user.press(user.hole("a1"))
    expect(user.counts).to_have_text("13 holes · 10 pegs")
    user.button("Play this puzzle")
    expect(user.headline).to_have_text("Leave one peg, on a1")


@by_pointers
def test_a_stroke_that_strays_off_the_board_adds_no_hole(user):
    user.open(BLOCK)
    user.drag("b1", "c1", "d1", "d2", "c2", "c3")
    expect(user.counts).to_have_text("6 holes · 3 pegs")
    user.drag("a3", "a2")
    expect(user.counts).to_have_text("6 holes · 4 pegs")
    user.tick("Goal")
    user.drag("c1", "d1")
    expect(user.headline).to_have_text("Leave pegs in just the rings")
    expect(user.counts).to_have_text("6 holes · 4 pegs")
    user.tick("Holes")
    user.drag("d1", "d2")
    expect(user.counts).to_have_text("8 holes · 4 pegs")


@by_two
def test_the_board_grows_upward_and_a_lost_goal_is_told(user):
    user.open(BLOCK)
    user.press(user.hole("-1,-1"))
    expect(user.headline).to_have_text("Leave one peg, on b2")
    user.button("Undo")
    expect(user.headline).to_have_text("Leave one peg, on a1")
    user.tick("Holes")
    user.press(user.hole("a1"))
    user.hears("The goal has changed")


@by_all
def test_a_board_in_doubt_offers_its_readings(user):
    user.open(BLOCK)
    choices = user.answer.locator(".readings button")
    user.paste(".\no o\no o o\no o o o\no o o o o")
    user.hears("Which did you mean?", "This may be a triangle.")
    assert "--" not in user.answer.inner_text()
    expect(choices.first.locator(".peg")).to_have_count(14)
    user.press(choices.filter(has_text="triangular").first)
    expect(user.counts).to_have_text("15 holes · 14 pegs")
    assert "grid=triangular&board=./oo/ooo/oooo/ooooo" in user.link
    user.paste("\n\n".join("\n".join(["o " * (k + 3) + "."] * 3) for k in range(8)))
    user.button("Show more")
    user.press(choices.filter(has_text="puzzle 8"))
    expect(user.counts).to_have_text("33 holes · 30 pegs")


@by_all
def test_an_error_names_no_flag_and_is_only_text(user):
    user.open(BLOCK)
    for text, words in [
        ("<img src=x> ? !", "No board was found"),
        ("o,o,o\no,NaN,.\no,o,o", "mend it."),
    ]:
        user.paste(text)
        expect(user.answer).to_have_attribute("data-tone", "error")
        user.hears(words)
        assert "--" not in user.answer.inner_text()
    assert (user.counts.inner_text(), user.answer.locator("img").count()) == ("6 holes · 0 pegs", 0)
