"""The analysis board: variations, marked jumps, and play under a proof."""

import re

from playwright.sync_api import expect

from pegwise import Coach, load, load_result, parse_moves, verify

from browsing import ENGLISH, LOST, by_all, by_two, in_chromium

pytestmark = in_chromium

TRIANGLE = "grid=triangular&board=./oo/ooo/oooo/ooooo&goal=any"
SCATTERED = (
    "b4-d4,c2-c4,e2-c2,d4-b4,d6-d4,c1-c3,e1-c1,e4-e2,c3-e3,c6-c4,"
    "f5-d5,e7-e5,f3-d3,a5-c5,d5-f5,g4-e4,a3-a5,d4-d2,c5-c3,c3-a3"
)
WORDS = {True: "winning", False: "losing"}


@by_all
def test_playing_something_else_keeps_the_first_line(user):
    user.play(f"{ENGLISH}&moves=d2-d4,f3-d3,e1-e3&at=1")
    expect(user.page.locator("#variations")).to_be_hidden()
    user.jump("b3-d3")
    both = ["First line 2. f3-d3 3 moves", "Variation 2. b3-d3 2 moves"]
    expect(user.lines).to_have_text(both)
    assert user.link.endswith("&moves=d2-d4,f3-d3,e1-e3&lines=0:1:b3-d3&line=1&v=2")
    user.open(user.link)
    expect(user.lines).to_have_text(both)
    user.press(user.lines.first.locator("button"))
    expect(user.moves).to_have_text(["1. d2-d4", "2. f3-d3", "3. e1-e3"])
    expect(user.counts).to_contain_text("2 jumps")
    user.button("Undo")
    user.jump("b3-d3")
    expect(user.lines).to_have_text(both)
    user.button("Delete this one")
    assert user.link.endswith("&moves=d2-d4,f3-d3,e1-e3&at=1&v=1")
    user.page.go_back()
    expect(user.lines).to_have_text(both)


@by_all
def test_a_solution_is_one_more_variation_and_back_still_works(user):
    user.open("#view=edit&grid=square&board=oo.&goal=any&v=1")
    user.page.evaluate(f"location.hash = 'view=play&{TRIANGLE}&moves=a3-a1,c3-a3&at=1&v=1'")
    expect(user.moves).to_have_count(2)
    for _ in ("asked", "asked again"):
        user.button("Show a solution")
        user.hears("A solution is ready")
        expect(user.lines).to_have_text([re.compile("First.* 2 moves"), re.compile("Solution")])
    user.button("Redo")
    user.press(user.moves.last.locator("button"))
    expect(user.headline).to_have_text("Solved!")
    user.press(user.lines.first.locator("button"))
    expect(user.moves).to_have_text(["1. a3-a1", "2. c3-a3"])
    user.page.go_back()
    expect(user.counts).to_have_text("3 holes · 2 pegs")


def test_an_old_link_that_asks_for_a_solution_traps_nobody(user):
    user.open("#view=edit&grid=square&board=oo.&goal=any&v=1")
    user.page.evaluate("location.hash = 'view=play&grid=square&board=oo.o&ask=solution&v=1'")
    user.button("Watch it")
    expect(user.headline).to_have_text("Solved!")
    user.page.go_back()
    expect(user.counts).to_have_text("3 holes · 2 pegs")


def judged(moves):
    coach = Coach(load("triangle:5"))
    verdicts = coach.hint(parse_moves(moves, coach.puzzle.board)).jumps
    return {str(jump): WORDS[wins] for jump, wins in verdicts.items()}


@by_all
def test_every_jump_is_marked_once_the_switch_is_on(user):
    user.play(f"{TRIANGLE}&moves=a3-a1,c3-a3")
    signs, summary = user.page.locator(".verdict"), user.page.locator("#verdict-counts")
    settled = re.compile("losing$")
    expect(user.page.get_by_role("switch")).not_to_be_checked()
    expect(signs).to_have_count(0)
    user.tick("Mark winning and losing jumps")
    expect(summary).to_have_text(settled)
    truth = judged("a3-a1 c3-a3")
    assert (user.verdicts(), set(truth.values())) == (truth, {"winning", "losing"})
    # Not by colour alone: each kind has its own shape, and words for a screen reader.
    shapes = signs.locator(".sign").evaluate_all("all => all.map(each => each.getAttribute('d'))")
    assert (len(shapes), len(set(shapes))) == (len(truth), 2)
    loser = next(jump for jump in truth if truth[jump] == "losing")
    assert f"{loser[3:]} (losing)" in user.hole(loser[:2]).get_attribute("aria-label")
    user.press(user.page.get_by_label(f"{loser}, losing"))
    expect(summary).to_have_text(settled)
    assert user.verdicts() == judged(f"a3-a1 c3-a3 {loser}")
    user.tick("Mark winning and losing jumps")
    expect(signs).to_have_count(0)


@by_two
def test_marks_fill_in_as_the_answers_come(user):
    """The server is made to know nothing at a glance, and its answers pass one by one."""
    held = []

    def hold(route):
        if route.request.post_data_json.get("jumps"):
            return held.append(route)
        return route.fulfill(json={"jumps": {}})

    user.page.route("**/api/judge", hold)
    user.page.route("**/api/advise", lambda route: route.fulfill(json={"winnable": None}))
    with user.page.expect_request(lambda sent: '"jumps"' in (sent.post_data or "")):
        user.play(f"{TRIANGLE}&verdicts=1")
    summary = user.page.locator("#verdict-counts")
    expect(summary).to_have_text("0 winning · 0 losing · 2 not yet known…")
    expect(user.page.locator(".verdict.unknown")).to_have_text(["?", "?"])
    held.pop().continue_()
    expect(summary).to_have_text("1 winning · 0 losing · 1 not yet known…")
    expect(user.page.locator(".verdict.winning")).to_have_count(1)
    user.page.route("**/api/judge", lambda route: route.fulfill(json={"jumps": {}}))
    user.page.keyboard.press("m")
    user.page.keyboard.press("m")
    expect(summary).to_have_text("1 winning · 0 losing · 1 not yet known")
    user.page.unroute_all(behavior="ignoreErrors")
    user.button("Think longer")
    expect(summary).to_have_text("2 winning · 0 losing")


def row(user, name):
    return user.proof.locator("tr", has_text=name).locator("td")


@by_all
def test_the_colours_stay_while_the_game_goes_on(user):
    user.play("grid=square&board=ooo./oooo/oooo&goal=finish,b1")
    user.button("Can I still win?")
    user.hears("This puzzle is impossible", "rule of three")
    with user.page.expect_download() as saved:
        user.button("Save the proof")
    assert verify(load_result(saved.value.path()))
    before, goal = row(user, "Now").all_inner_texts(), row(user, "Goal").all_inner_texts()
    assert before[3] != goal[3]
    user.jump("b1-d1")
    for _ in ("as played", "from its link"):
        expect(user.page.locator("#board .label")).to_have_count(12)
        after = row(user, "Now").all_inner_texts()
        assert [("odd" in cell) for cell in after[:3]] == ["even" in cell for cell in before[:3]]
        assert (sum(int(cell.split()[0]) for cell in after[:3]), after[3]) == (10, before[3])
        user.open(user.link)
    user.button("Hide the proof")
    expect(user.page.locator("#board .label")).to_have_count(0)
    assert "proof" not in user.link


@by_all
def test_the_weight_is_watched_as_it_falls(user):
    user.play(f"{ENGLISH}&moves={SCATTERED}")
    user.button("Can I still win?")
    user.hears("No, this game is lost", "pagoda")
    weights = user.page.locator(".spot").evaluate_all(
        "all => all.map(each => [each.dataset.hole, each.ariaLabel.match(/, (-?\\d+)/)[1]])"
    )
    weights = {hole: int(weight) for hole, weight in weights}
    for act in (lambda: None, lambda: user.jump("e2-c2"), lambda: user.button("Restart")):
        act()
        now, needed = sum(map(weights.get, user.pegs())), weights["d4"]
        gap = f"{needed - now} short" if now < needed else f"{now - needed} to spare"
        expect(row(user, "Weight")).to_have_text([str(now), str(needed), gap])
    assert now >= needed


def test_a_loss_that_only_a_search_shows_says_so(user):
    user.play(f"{ENGLISH}&moves={','.join(LOST)}&ask=win")
    user.hears("No, this game is lost", "exhaustive search")
    expect(user.proof).to_be_hidden()
