"""A user of the page, in the system's Chromium: at some width, with a mouse, a finger or keys."""

import os
import re
import shutil

import pytest
from playwright.sync_api import expect

NAMES = ("chromium", "chromium-browser", "google-chrome")
CHROMIUM = os.environ.get("PEGWISE_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
SCREENS = {"1280": (1280, 800), "360": (360, 640), "320": (320, 568)}

ENGLISH = "grid=square&board=__ooo/__ooo/ooooooo/ooo.ooo/ooooooo/__ooo/__ooo&goal=finish,d4"
LOST = ["d2-d4", "d5-d3", "b4-d4", "d3-d5", "f4-d4"]

in_chromium = [
    pytest.mark.page,
    pytest.mark.skipif(
        not CHROMIUM, reason="the page's tests need Chromium, on PATH or named by PEGWISE_CHROMIUM"
    ),
]
expect.set_options(timeout=30_000)


def by(*users):
    return pytest.mark.parametrize("user", users, indirect=True)


by_all = by("mouse-1280", "keys-1280", "mouse-320", "keys-360")
by_two = by("mouse-1280", "keys-320")
by_pointers = by("mouse-1280", "touch-320")

_LOOK = """() => ({
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    focused: document.activeElement !== document.body,
})"""

_FOLLOW = """url => {
    for (const form of document.forms) form.reset();
    document.querySelector("#tools input").checked = true;
    document.querySelector("#headline").textContent = "";
    document.activeElement.blur();
    history.pushState(null, "", url);
    dispatchEvent(new PopStateEvent("popstate"));
}"""


class User:
    """After everything that it does, it checks that the page fits and that no focus was lost."""

    def __init__(self, page, url, hand):
        self.page, self.url, self.hand = page, url, hand
        self.answer, self.headline = page.locator("#answer"), page.locator("#headline")
        self.counts, self.proof = page.locator("#counts"), page.locator("#proof")
        self.moves, self.lines = page.locator("#moves li"), page.locator("#lines li")
        self._typing = False

    def open(self, state=""):
        """As a link that is followed in an open tab, since a load costs more than most tests."""
        if not self.page.url.startswith(self.url):
            return self.visit(self.url + state)
        self._typing = False
        self.page.evaluate(_FOLLOW, self.url + state)
        expect(self.headline).not_to_be_empty()
        return self.look()

    def play(self, fields, version=1):
        self.open(f"#view=play&{fields}&v={version}")

    def visit(self, url):
        self._typing = False
        self.page.goto(url)
        expect(self.headline).not_to_be_empty()
        self.look()

    def reload(self):
        self._typing = False
        self.page.reload()
        expect(self.headline).not_to_be_empty()

    @property
    def link(self):
        return self.page.evaluate("location.hash")

    def look(self):
        seen = self.page.evaluate(_LOOK)
        assert seen["overflow"] <= 0
        assert seen["focused"] or not self._typing

    def press(self, locator, key="Enter"):
        if self.hand == "keys":
            self._typing = True
            locator.press(key)
        else:
            locator.tap() if self.hand == "touch" else locator.click()
        self.look()

    def button(self, name):
        self.press(self.page.locator("button:visible", has_text=re.compile(f"^{re.escape(name)}$")))

    def tick(self, label):
        """A checkbox or a radio button."""
        label = self.page.locator("label:visible:has(input)", has_text=label)
        self.press(label.locator("input") if self.hand == "keys" else label, "Space")

    def hears(self, *words):
        for each in words:
            expect(self.answer).to_contain_text(each)
        self.look()

    def hole(self, name):
        return self.page.locator(f'[data-hole="{name}"]')

    def jump(self, *jumps):
        for jump in jumps:
            source, target = jump.split("-")
            if "chosen" not in self.hole(source).get_attribute("aria-label"):
                self.press(self.hole(source))
            self.press(self.hole(target))

    def drag(self, *holes):
        self.page.locator("#board").scroll_into_view_if_needed()
        boxes = [self.hole(name).bounding_box() for name in holes]
        first, *rest = [(b["x"] + b["width"] / 2, b["y"] + b["height"] / 2) for b in boxes]
        if self.hand != "touch":
            self.page.mouse.move(*first)
            self.page.mouse.down()
            for point in rest:
                self.page.mouse.move(*point)
            return self.page.mouse.up()
        # By its own times the finger rests before it lifts; a flick would swallow the next tap.
        touch, now = self.page.context.new_cdp_session(self.page), self.page.evaluate("Date.now()")
        steps = [("touchStart", [first]), *(("touchMove", [p]) for p in rest), ("touchEnd", [])]
        for back, (kind, points) in enumerate(steps, -len(steps)):
            event = {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]}
            touch.send("Input.dispatchTouchEvent", event | {"timestamp": now / 1000 + back / 4})
        return touch.detach()

    def paste(self, text):
        self.page.fill("#picture", text)
        self.button("Read it")

    def start(self, board, kind="classic"):
        self.page.select_option("#new-board", board)
        self.page.select_option("#new-kind", kind)
        self.button("Start")

    def pegs(self):
        spots = self.page.locator(".spot").evaluate_all(
            "all => all.map(each => [each.dataset.hole, each.ariaLabel])"
        )
        return {hole for hole, label in spots if "peg" in label.split(", ")}

    def verdicts(self):
        labels = self.page.locator("#verdict-list button").evaluate_all(
            "all => all.map(each => each.ariaLabel)"
        )
        return dict(label.split(", ") for label in labels)
