import functools
import http.client
import json
import threading

import pytest

from pegwise import Budget, load
from pegwise.web.app import Api
from pegwise.web.server import listening, server_for

# With no graphics card, one that is emulated costs a third of each click.
_SPARING = ["--disable-gpu", "--disable-software-rasterizer"]


class Site:
    """A real server on a free loopback port."""

    def __init__(self, api, port):
        self.api, self.port, self.url = api, port, f"http://127.0.0.1:{port}/"

    def send(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request(method, path, body, {"Content-Type": "application/json", **headers})
        return connection

    def fetch(self, *request, **headers):
        connection = self.send(*request, **headers)
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def ask(self, question, status=200, **fields):
        response = self.fetch("POST", f"/api/{question}", json.dumps(fields))
        assert response.status == status, response.body
        return json.loads(response.body)


@pytest.fixture(scope="session")
def site():
    api = Api(load("english"), Budget(60, 1 << 30))
    server = server_for(api)
    with listening(0) as listener:
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        yield Site(api, listener.getsockname()[1])
        server.should_exit = True
        thread.join()


@pytest.fixture(scope="session")
def tabs(site):
    """One tab with a touch screen and one without: a new one costs more than a test."""
    from playwright.sync_api import sync_playwright

    from browsing import CHROMIUM

    @functools.cache
    def tab(touch):
        # Painting is most of the work, so pixels are coarse, and pegs slide only for the finger.
        motion = "no-preference" if touch else "reduce"
        page = browser.new_page(
            has_touch=touch, is_mobile=touch, reduced_motion=motion, device_scale_factor=0.5
        )
        faults, own = [], (site.url, "file:", "blob:")
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
        return page, faults

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=_SPARING)
        yield tab


@pytest.fixture
def user(request, tabs, site):
    from browsing import SCREENS, User

    hand, screen = getattr(request, "param", "mouse-1280").split("-")
    page, faults = tabs(hand == "touch")
    page.set_viewport_size(dict(zip(("width", "height"), SCREENS[screen], strict=True)))
    faults.clear()
    yield (user := User(page, site.url, hand))
    try:
        user.look()
    finally:
        page.unroute_all(behavior="ignoreErrors")
        if page.url.startswith(site.url):
            user.open("#view=edit&grid=square&board=o&v=1")  # which withdraws its questions
    assert faults == []
