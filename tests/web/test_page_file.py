"""The HTML files that `--output` writes, opened from the disk."""

import re

import pytest
from playwright.sync_api import expect

from browsing import by_all, by_two, in_chromium

pytestmark = in_chromium


@pytest.fixture
def opened(user, cli, tmp_path):
    """Runs a command, and opens its file. That must be all that the browser loads."""
    loaded = []

    def open_(command, *more):
        path = tmp_path / f"{len(loaded)}.html"
        assert cli(command, *more, "--output", path).code in (0, 1)
        before = len(loaded)
        user.visit(path.as_uri())
        assert loaded[before:] == [path.as_uri()]

    def note(request):
        loaded.append(request.url)

    user.page.on("request", note)
    yield open_
    user.page.remove_listener("request", note)


@by_all
def test_a_solution_is_stepped_through(user, opened):
    opened("solve triangle:5 --vacate 1 --finish 1")
    expect(user.page.locator("h1")).to_contain_text("Solved")
    expect(user.headline).to_have_text("Leave one peg, on 1")
    expect(user.moves.first).to_have_text(re.compile(r"^1\. [46]-1$"))
    expect(user.page.locator(".arrow")).to_have_attribute("data-move", re.compile("3-a1"))
    user.button("Next")
    user.page.keyboard.press("ArrowRight")
    user.button("Back")
    expect(user.counts).to_contain_text("13 pegs")
    user.press(user.moves.last.locator("button"))
    assert (user.headline.inner_text(), user.pegs()) == ("Solved!", {"a1"})


@by_two
def test_a_bare_puzzle_is_played(user, opened):
    opened("show line:4 --vacate c1")
    user.jump("a1-c1", "d1-b1")
    expect(user.headline).to_have_text("Solved!")


@by_two
def test_an_impossible_puzzle_is_played_under_its_proof(user, opened):
    opened("solve french")
    expect(user.page.locator("header")).to_contain_text("rule of three")
    user.jump("d2-d4")
    expect(user.page.locator("#board .label")).to_have_count(37)
    expect(user.proof).to_contain_text("Odd one out")


@by_two
def test_an_army_marches(user, opened):
    opened("army level:1 --animate")
    expect(user.page.locator(".sand")).to_have_count(1)
    expect(user.headline).to_have_text("Solved!")
