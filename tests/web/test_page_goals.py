"""Fool's solitaire, and marked pegs."""

from playwright.sync_api import expect

from browsing import ENGLISH, by_all, by_two, in_chromium

pytestmark = in_chromium


@by_all
def test_fools_solitaire_is_won_by_getting_stuck_early(user):
    user.play("grid=square&board=.ooo.o&goal=most&verdicts=1", 2)
    expect(user.page.locator("#verdict-counts")).to_have_text("1 winning · 1 losing")
    assert user.verdicts() == {"c1-a1": "winning", "c1-e1": "losing"}
    user.jump("c1-e1", "f1-d1")
    user.button("Is that the best?")
    user.hears("No, the start allowed more")
    user.button("Restart")
    user.button("Hint")
    user.hears("Jump c1-a1", "3 pegs can be left, and no more")
    user.jump("c1-a1")
    user.button("Is that the best?")
    user.hears("You have won")
    user.start("triangle:5", "fool")
    expect(user.counts).to_contain_text("14 pegs")
    expect(user.headline).to_have_text("Get stuck with the most pegs")


@by_all
def test_a_peg_is_marked_and_must_survive(user):
    user.open("#view=edit&grid=square&board=.oo.o&goal=any&v=1")
    user.tick("Marks")
    user.press(user.hole("e1"))
    user.button("It may end anywhere")
    expect(user.headline).to_have_text("Leave only A")
    for hole in ("e1", "e1", "c1"):  # off, on again, and its end
        user.press(user.hole(hole))
    user.button("Play this puzzle")
    expect(user.headline).to_have_text("Leave only A on c1")
    user.jump("b1-d1", "e1-c1")
    user.open(user.link)
    expect(user.headline).to_have_text("Solved!")
    assert user.hole("c1").get_attribute("aria-label") == "c1, peg, marked A, goal of A"


@by_two
def test_to_take_a_marked_peg_is_the_mistake(user):
    user.play("grid=square&board=.oo.o.&goal=any&marks=e1&moves=b1-d1&verdicts=1", 2)
    expect(user.page.locator("#verdict-counts")).to_have_text("1 winning · 1 losing")
    user.jump("d1-f1")
    expect(user.headline).to_have_text("A marked peg has been taken")
    user.button("Find my mistake")
    user.hears("Move 1, b1-d1-f1, lost the game", "its jump d1-f1")


@by_two
def test_a_marked_peg_cannot_leave_its_class(user):
    user.play(f"{ENGLISH}&marks=d1&moves=d2-d4", 2)
    user.button("Can I still win?")
    user.hears("This puzzle is impossible")
    expect(user.proof).to_contain_text("Peg A, on d1, can never leave its class")
    user.button("Edit")
    user.page.select_option("#goal-kind", "fewest")
    user.hears("The marks have gone")
    assert "marks" not in user.link
