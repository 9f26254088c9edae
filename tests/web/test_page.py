"""The page in the system's Chromium, as a desktop with a mouse and as a phone."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from pegwise import load, load_result, solve, verify
from pegwise.core.moves import single_jumps

from support import ROOT

NAMES = ("chromium", "chromium-browser", "google-chrome")
CHROMIUM = os.environ.get("PEGWISE_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
DEVICES = {
    "desktop": {"viewport": {"width": 1280, "height": 800}},
    "phone": {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True},
}
LOST = [("d2", "d4"), ("d5", "d3"), ("b4", "d4"), ("d3", "d5"), ("f4", "d4")]

pytestmark = [
    pytest.mark.page,
    pytest.mark.skipif(
        not CHROMIUM, reason="the page's tests need Chromium, on PATH or named by PEGWISE_CHROMIUM"
    ),
]
expect.set_options(timeout=15_000)
on_both = pytest.mark.parametrize("user", DEVICES, indirect=True)
on_phone_too = pytest.mark.parametrize(
    "user", ["desktop", pytest.param("phone", marks=pytest.mark.long)], indirect=True
)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


class User:
    def __init__(self, page, url, touch):
        self.page, self.url, self.touch = page, url, touch
        self.answer, self.headline = page.locator("#answer"), page.locator("#headline")
        self.counts = page.locator("#counts")

    def open(self, state=""):
        self.page.goto(self.url + state)
        expect(self.headline).not_to_be_empty()

    def press(self, locator):
        locator.tap() if self.touch else locator.click()

    def button(self, name):
        self.press(self.page.get_by_role("button", name=name, exact=True))

    def hole(self, name):
        return self.page.locator(f'[data-hole="{name}"]')

    def jump(self, *jumps):
        for source, target in jumps:
            if "chosen" not in self.hole(source).get_attribute("aria-label"):
                self.press(self.hole(source))
            self.press(self.hole(target))

    def drag(self, source, target):
        boxes = [self.hole(name).bounding_box() for name in (source, target)]
        (x, y), (u, v) = [(b["x"] + b["width"] / 2, b["y"] + b["height"] / 2) for b in boxes]
        if self.touch:
            touch = self.page.context.new_cdp_session(self.page)
            for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
                point = {"x": x + (u - x) * share, "y": y + (v - y) * share}
                touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
            self.page.wait_for_timeout(150)  # or it is a flick, which the next tap only stops
            touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        else:
            self.hole(source).drag_to(self.hole(target))

    def pegs(self):
        labels = self.page.locator(".spot").evaluate_all("all => all.map(each => each.ariaLabel)")
        return {label.split(", ")[0] for label in labels if "peg" in label.split(", ")}


@pytest.fixture
def user(request, browser, site):
    device = getattr(request, "param", "desktop")
    with browser.new_context(**DEVICES[device]) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda sent: sent.url.startswith(site.url) or faults.append(sent.url))
        yield User(page, site.url, device == "phone")
        width = page.evaluate("document.documentElement.scrollWidth")
        assert (faults, width) == ([], DEVICES[device]["viewport"]["width"])


@on_both
def test_a_game_is_played_to_its_end(user):
    user.open()
    user.page.select_option("#new-board", "triangle:5")
    user.button("Start")
    expect(user.counts).to_have_text("14 pegs · 0 jumps · 0 moves")
    moves = solve(load("triangle:5"), shortest=True).moves
    first, *rest = single_jumps(moves)
    user.drag(*first)
    user.jump(*rest)
    expect(user.headline).to_have_text("Solved!")
    expect(user.counts).to_have_text(f"1 peg · 13 jumps · {len(moves)} moves")
    user.button("Undo")
    expect(user.headline).to_have_text("Leave one peg")
    user.button("Redo")
    expect(user.headline).to_have_text("Solved!")


@on_both
def test_a_hint_is_one_jump_and_a_reload_loses_nothing(user):
    user.open()
    user.jump(*LOST[:2])
    user.button("Undo")
    user.button("Hint")
    arrow = user.page.locator(".arrow")
    expect(arrow).to_have_count(1)
    before = user.pegs()
    user.page.reload()
    expect(arrow).to_have_count(1)
    assert user.pegs() == before == load("english").start - {"d2", "d3"} | {"d4"}
    expect(user.page.locator("#moves li")).to_have_text(["1. d2-d4", "2. d5-d3"])
    user.jump(arrow.get_attribute("data-move").split("-"))
    user.button("Can I still win?")
    expect(user.answer).to_have_text("Yes, you can still win")


@on_both
def test_an_edited_board_shows_its_proof(user):
    user.open()
    user.button("Edit")
    user.page.fill("#picture", "o o o .\no o o o\no o o o")
    user.button("Read it")
    expect(user.counts).to_have_text("12 holes · 11 pegs")
    user.press(user.page.get_by_text("Holes", exact=True))
    user.press(user.hole("e1"))
    user.press(user.page.get_by_text("Pegs", exact=True))
    user.drag("a3", "b3")
    user.press(user.page.locator("#tools").get_by_text("Goal"))
    user.press(user.hole("a1"))
    expect(user.counts).to_have_text("13 holes · 9 pegs")
    user.button("Play this puzzle")
    user.button("Can I still win?")
    for _ in ("as asked", "reloaded"):
        expect(user.answer).to_contain_text("This puzzle is impossible")
        expect(user.answer).to_contain_text("rule of three")
        expect(user.page.locator("#board .label")).to_have_count(13)
        expect(user.headline).to_have_text("Leave one peg, on a1")
        user.page.reload()
    with user.page.expect_download() as saved:
        user.button("Save the proof")
    assert verify(load_result(saved.value.path()))


def test_the_board_grows_upward_and_the_editor_undoes(user):
    user.open("#view=edit&grid=square&board=oo.&goal=finish,c1&v=1")
    user.press(user.page.locator(".spot[aria-label='no hole']").first)
    expect(user.headline).to_have_text("Leave one peg, on d2")
    user.button("Undo")
    expect(user.headline).to_have_text("Leave one peg, on c1")
    user.page.fill("#picture", "<img src=x> ? !")
    user.button("Read it")
    expect(user.answer).to_have_attribute("data-tone", "error")
    assert (user.pegs(), user.answer.locator("img").count()) == ({"a1", "b1"}, 0)


def test_the_keyboard_alone_will_do(user):
    user.open()
    user.page.locator(".spot[tabindex='0']").focus()
    for key in ("ArrowUp", "ArrowUp", "Enter", "ArrowDown", "ArrowDown", "Enter"):
        user.page.keyboard.press(key)
    for key in ("ArrowDown", "Shift+ArrowUp"):
        user.page.keyboard.press(key)
    expect(user.page.locator("#moves li")).to_have_text(["1. d2-d4", "2. d5-d3"])
    user.page.keyboard.press("u")
    expect(user.counts).to_contain_text("1 jump ·")


def test_the_mistake_is_found_and_a_solution_stepped_through(user):
    user.open()
    user.jump(*LOST)
    user.button("Where did I go wrong?")
    expect(user.answer).to_contain_text("Jump 4, d3-d5, lost the game")
    user.button("Go back to it")
    user.button("Show a better jump")
    expect(user.page.locator(".arrow")).to_have_count(2)
    user.button("Show a solution")
    expect(user.answer).to_contain_text("A solution is ready")
    for _ in range(28):
        user.page.keyboard.press("r")
    assert (user.headline.inner_text(), user.pegs()) == ("Solved!", {"d4"})


def test_a_game_with_no_jump_left_is_noticed(user):
    user.open("#view=play&grid=square&board=oo..o&goal=any&v=1")
    user.press(user.hole("c1"))
    expect(user.headline).to_have_text("No jumps left, with 2 pegs on the board")


def test_not_known_is_not_no(user):
    def hurry(route):
        route.continue_(post_data={**route.request.post_data_json, "seconds": 0.05})

    user.page.route("**/api/advise", hurry)
    rows = "____o/___.oo/__ooooo/_ooooooo/ooooooooo/_ooooooo/__ooooo/___ooo/____o"
    user.open(f"#view=play&grid=square&board={rows}&goal=finish,f8&ask=win&v=1")
    expect(user.answer).to_contain_text("Not known yet")
    expect(user.answer.get_by_role("button")).to_have_text("Think for up to 16 seconds")


@on_phone_too
def test_duotaire_is_won_by_the_hints(user):
    user.open("#view=duotaire&grid=square&board=oo.&d.grid=square&d.board=.oo.oo.o.oooo.&v=1")
    while "win" not in user.headline.inner_text():
        user.button("Hint")
        user.jump(user.page.locator(".arrow").get_attribute("data-move").split("-"))
        expect(user.headline).not_to_have_text("The engine's turn")
    expect(user.headline).to_have_text("The engine cannot jump: you win!")


@on_phone_too
def test_an_army_marches(user):
    user.open()
    user.button("Army")
    expect(user.counts).to_contain_text("2 of")
    user.page.select_option("#desert", "level:5")
    user.button("Find an army")
    expect(user.answer).to_contain_text("Impossible")
    user.page.go_back()
    user.page.locator("#moment").press("End")
    expect(user.headline).to_have_text("A peg has reached the target")


def test_a_damaged_link_says_so(user):
    for state, cause in [
        ("#view=play&grid=square&board=oo.", "cut short"),
        ("#view=play&grid=square&board=oo.&v=2", "later pegwise"),
        ("#view=play&grid=square&board=oo.&moves=b1-d1&v=1", "b1-d1 is not a legal jump"),
    ]:
        user.open(state)
        expect(user.answer).to_contain_text(cause)


def test_stored_links_open_whole(user):
    for line in (ROOT / "tests/stored/1-links.txt").read_text().splitlines():
        state, _, counts = line.partition(" ")
        user.open(state)
        expect(user.counts).to_have_text(counts)
        assert user.page.url == user.url + state
