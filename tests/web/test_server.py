import json
import re
import signal
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import pytest

import pegwise
from pegwise import load
from pegwise.web import app, server

from support import needs_posix

ENGLISH = load("english").to_json()
LOST = ["d2-d4", "d5-d3", "b4-d4", "d3-d5", "f4-d4"]
# No search or test decides this within a minute.
HARD = load("diamond", vacate="d2", finish="f8").to_json()


def wait_until(condition):
    """The bound only keeps a failure from hanging; the work itself would take a minute."""
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_the_page_loads_nothing_from_elsewhere(site):
    page = site.fetch("GET", "/")
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    for path in re.findall(r'(?:src|href)="([^"]*)"', page.body.decode()):
        assert site.fetch("GET", f"/{path}").status == 200
    for file in Path(pegwise.__file__).parent.glob("**/static/*"):
        assert site.fetch("GET", f"/static/{file.name}").body == file.read_bytes()
        assert set(re.findall(r"//\w[\w.]+", file.read_text("utf-8"))) <= {"//www.w3.org"}


def test_advice_is_a_result_that_verifies(site, tmp_path):
    assert site.ask("prepare", puzzle=ENGLISH)["prepared"]
    for moves, winnable in ((LOST[:3], True), (LOST, False)):
        advice = site.ask("advise", puzzle=ENGLISH, moves=moves, certify=True)
        assert (advice["winnable"], bool(advice["hint"])) == (winnable, winnable)
        (saved := tmp_path / "advice.json").write_text(json.dumps(advice))
        assert pegwise.verify(pegwise.load_result(saved))
    review = site.ask("review", puzzle=ENGLISH, moves=LOST)
    assert (review["won_after"], review["lost_after"]) == (3, 4)


def test_out_of_time_is_not_no(site):
    advice = site.ask("advise", puzzle=HARD, seconds=0.05)
    assert (advice["winnable"], advice["status"], advice["limit"]) == (None, "unknown", "time")


def test_jumps_are_judged_as_a_hint_judges_them(site):
    coach = pegwise.Coach(load("english"))
    truth = coach.hint(pegwise.parse_moves(" ".join(LOST[:3]), coach.puzzle.board)).to_json()
    assert site.ask("prepare", puzzle=ENGLISH)["prepared"]
    assert site.ask("judge", puzzle=ENGLISH, moves=LOST[:3])["jumps"] == truth["jumps"]
    one = site.ask("judge", puzzle=ENGLISH, moves=LOST[:3], jumps=LOST[3:4])
    assert one["jumps"] == {LOST[3]: False}
    assert set(site.ask("judge", puzzle=HARD, seconds=0.05)["jumps"].values()) == {None}


@pytest.mark.parametrize(
    ("text", "holes", "pegs"),
    [
        ("o . o o\n\no o . o o", 5, 4),
        ("q q w\nq q q\nq q q", 9, 8),
        ("1,1,1,1,0,1,1,1,1,1,1,1,1,1,1", 15, 14),
        ("  ...\n  ...\n.......\n...x...\n.......\n  ...\n  ...", 33, 32),
        ("  ...\n  ...\n.......\n...x...\n.......\n  ...\n  ...", 33, 1),
    ],
)
def test_what_was_meant_is_among_the_readings(site, text, holes, pegs):
    found = [each["puzzle"] for each in site.ask("readings", text=text)["readings"]]
    assert (holes, pegs) in [(len(each["holes"]), len(each["start"])) for each in found]
    assert len(set(map(json.dumps, found))) == len(found)


def test_the_reading_that_is_chosen_is_offered_first(site):
    for path in Path(__file__).parents[1].glob("formats/misread/*"):
        text = path.read_text("utf-8")
        answer = json.loads(site.fetch("POST", "/api/read", json.dumps({"text": text})).body)
        assert "--" not in json.dumps(answer), path
        offered = [each["puzzle"] for each in site.ask("readings", text=text)["readings"]]
        assert "error" in answer or answer["puzzle"] == offered[0], path


def test_the_other_questions(site):
    assert site.ask("read", text="o o .")["puzzle"]["start"] == ["a1", "b1"]
    made = site.ask("generate", seed=5, difficulty="easy")
    assert made["puzzle"] == pegwise.generate(seed=5, difficulty="easy").puzzle.to_json()
    duel = site.ask("duotaire", puzzle=load("triangle:4", vacate="a2").to_json())
    assert (duel["nim_value"], duel["move"]) == (2, duel["winning_moves"][0])
    army = site.ask("army", desert="level:3")
    assert (len(army["pegs"]), army["optimal"]) == (8, True)
    assert not set(army["sand"]) & set(army["puzzle"]["start"])
    assert site.ask("army", desert="level:5")["status"] == "impossible"


def test_a_board_off_the_grids_comes_with_its_drawing(site):
    read = site.ask("read", text="box:4x3x2")
    assert (len(read["drawing"]["points"]), len(read["drawing"]["links"])) == (24, 34)
    assert site.ask("layout", puzzle=read["puzzle"])["drawing"] == read["drawing"]
    torus = site.ask("read", text="torus:4x4")
    made = site.ask("generate", puzzle=torus["puzzle"], seed=1, difficulty="easy")
    assert made["drawing"] == torus["drawing"]


@pytest.mark.parametrize(
    ("question", "fields", "words"),
    [
        ("advise", {}, "holds no puzzle"),
        ("advise", {"puzzle": ENGLISH, "moves": ["d4-d2"]}, "no peg on d4"),
        ("advise", {"puzzle": ENGLISH, "moves": "d2-d4"}, '"moves" must be a list'),
        ("advise", {"puzzle": ENGLISH, "seconds": "soon"}, '"seconds" must be a number'),
        ("advise", {"puzzle": ENGLISH, "seconds": -1}, "above 0"),
        ("advise", {"puzzle": ENGLISH, "seconds": float("nan")}, "above 0"),
        ("review", {"puzzle": {"holes": "a1 a9999", "start": "a1"}}, "100 rows"),
        ("read", {"text": "square:2000"}, "2,500 holes"),
        ("read", {"text": "\ud800"}, ""),
        ("read", {"text": __file__}, ""),
        ("read", {"text": ""}, "empty"),
        ("read", {"text": "torus:50x50"}, "10,000 jumps"),
        ("read", {"text": "o o .", "case": 2}, "only one puzzle"),
        ("readings", {"text": "o o .", "skip": -1}, '"skip" must be'),
        ("judge", {"puzzle": ENGLISH, "jumps": ["d4-d2"]}, "no peg on d4"),
        ("army", {"desert": __file__}, "is no desert"),
        ("army", {"desert": "square:99"}, "up to 21"),
        ("army", {"desert": "square:7", "board": "moon"}, "moon"),
        ("generate", {"difficulty": "cruel"}, "cruel"),
        ("duotaire", {"puzzle": load("square:20").to_json()}, "256 holes"),
    ],
)
def test_a_bad_question_is_told_why(site, question, fields, words):
    assert words in site.ask(question, 400, **fields)["error"]


@pytest.mark.parametrize(
    ("status", "request_line", "headers"),
    [
        (400, ("POST", "/api/read", "{"), {}),
        (400, ("POST", "/api/read", "[]"), {}),
        (400, ("POST", "/api/read", b"\xff\x00\x01"), {}),
        (403, ("GET", "/"), {"Host": "pegs.example"}),
        (403, ("GET", "/"), {"Host": "localhost:80.pegs.example"}),
        (403, ("POST", "/api/read", "{}"), {"Origin": "http://pegs.example"}),
        (403, ("POST", "/api/read", "{}"), {"Origin": "http://127.0.0.1:1"}),
        (403, ("POST", "/api/read", "{}"), {"Origin": "null"}),
        (404, ("POST", "/api/dance", "{}"), {}),
        (404, ("GET", "/static/../app.py"), {}),
        (405, ("GET", "/api/advise"), {}),
        (413, ("POST", "/api/read", " " * (app.MAX_REQUEST_BYTES + 1)), {}),
        (415, ("POST", "/api/read", "{}"), {"Content_Type": "text/plain"}),
    ],
    ids=lambda value: value if isinstance(value, int) else "",
)
def test_a_bad_request_is_refused(site, status, request_line, headers):
    response = site.fetch(*request_line, **headers)
    assert (response.status, bool(json.loads(response.body)["error"])) == (status, True)


def test_it_answers_while_it_thinks_and_stops_when_nobody_waits(site):
    waiting = site.send("POST", "/api/advise", json.dumps({"puzzle": HARD, "seconds": 1e9}))
    wait_until(lambda: site.api.pending == 1)
    assert site.ask("read", text="english")["puzzle"] == ENGLISH
    assert site.api.pending == 1
    waiting.close()
    wait_until(lambda: not site.api.pending)


def test_the_server_caps_what_a_question_asks_for():
    asked = app.Question({"seconds": 1e9}, pegwise.Budget(2, 1 << 20, 1), print)
    assert asked.limits["budget"] == pegwise.Budget(2, 1 << 20, 1)


def test_a_busy_port(site, cli, monkeypatch):
    run = cli("play --no-browser --port", site.port)
    assert (run.code, f"port {site.port} is in use" in run.err) == (2, True)
    monkeypatch.setattr(server, "PORT", site.port)
    with server.listening(None) as other:
        assert other.getsockname()[0] == "127.0.0.1"
        assert other.getsockname()[1] != site.port


@needs_posix
def test_one_command_serves_a_puzzle_until_ctrl_c():
    command = [sys.executable, "-m", "pegwise", "play", "triangle:5", "--port", "0", "--json"]
    command += ["--notation", "numbers"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        try:
            url = json.loads(child.stdout.readline())["url"]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(f"{url}api/start") as response:
                start = json.load(response)
            assert (start["puzzle"], start["notation"]) == (load("triangle:5").to_json(), "numbers")
        finally:
            child.send_signal(signal.SIGINT)
        assert (child.wait(30), child.stderr.read()) == (0, b"")
