import json
import signal
import subprocess
import sys

import pytest

from pegwise import cli as command_line
from pegwise import load, parse_puzzle

import reference
from support import needs_posix

COMMAND = [sys.executable, "-m", "pegwise"]
HARD = ["solve", "diamond", "--vacate", "e1", "--finish", "b6"]


def test_solve_prints_moves_that_replay(cli):
    run = cli("solve english")
    moves = [line.split()[1] for line in run.out.splitlines() if "-" in line]
    assert (run.code, run.err) == (0, "")
    assert reference.final_position(load("english"), moves) == {"d4"}


def test_solve_says_why_the_french_game_is_impossible(cli):
    run = cli("solve french")
    assert run.code == 1
    assert "rule of three" in run.out
    assert "Start: 12 on A (even), 12 on B (even), 12 on C (even)" in run.out


def test_json_fields(cli):
    document = cli("solve line:4 --pegs a1,b1 --pegs D1 --json").json
    assert (
        document.items()
        >= {
            "format": 1,
            "status": "solved",
            "moves": ["a1-c1", "d1-b1"],
            "optimal": False,
            "proof": None,
        }.items()
    )
    assert document["puzzle"] == {
        "format": 1,
        "grid": "square",
        "holes": ["a1", "b1", "c1", "d1"],
        "start": ["a1", "b1", "d1"],
        "goal": {"finish": "any"},
    }


@pytest.mark.parametrize(
    ("options", "goal"),
    [
        ("", {"finish": ["d4"]}),
        ("--vacate d4", {"finish": "any"}),
        ("--finish ANY", {"finish": "any"}),
        ("--finish d1,C1", {"finish": ["c1", "d1"]}),
        ("--reach D4", {"reach": "d4"}),
        ("--fewest-pegs", {"fewest_pegs": True}),
        ("--diagonal", {"finish": ["d4"]}),
    ],
)
def test_goals(cli, options, goal):
    assert cli(f"show english --json {options}").json["puzzle"]["goal"] == goal


def test_a_files_goal_outlives_a_new_start(cli):
    saved = cli("show english --json").out.encode()
    assert cli("show - --json --vacate d1", stdin=saved).json["puzzle"]["goal"] == {
        "finish": ["d4"]
    }


@pytest.mark.parametrize(
    "command", ["solve english", "solve french", "solve french --fewest-pegs", "prove square:3"]
)
def test_saved_results_verify_and_are_puzzles(cli, tmp_path, command):
    path = tmp_path / "result.json"
    path.write_text(cli(f"{command} --json").out, encoding="utf-16")
    run = cli("verify --json", path)
    assert (run.code, run.json["valid"]) == (0, True)
    assert cli("show --json", path).json["puzzle"] == json.loads(path.read_bytes())["puzzle"]


@pytest.mark.parametrize(
    ("command", "edit", "reason"),
    [
        ("solve english", {"moves": ["d2-d4"]}, "they leave 31 pegs"),
        ("solve english", {"moves": ["d2-d4", "d2-d4"]}, "jump 2, d2-d4: there is no peg on d2"),
        ("solve english", {"status": "impossible"}, "holds no proof"),
        ("solve english", {"status": "unknown"}, "no solution and no proof"),
        ("solve french --fewest-pegs", {"moves": ["d2-d4"]}, "fewer pegs can be left"),
        ("solve french", {"puzzle": load("english").to_json()}, "The certificate fails"),
    ],
)
def test_a_false_result_is_invalid(cli, command, edit, reason):
    forged = json.dumps(cli(f"{command} --json").json | edit).encode()
    run = cli("verify - --json", stdin=forged)
    assert (run.code, run.json["valid"]) == (1, False)
    assert reason in run.json["reason"]


def test_a_claim_that_cannot_be_checked_in_time_is_unknown(cli):
    claim = {"status": "impossible", "proof": {"kind": "exhaustion"}}
    claim["puzzle"] = load("wiegleb", vacate="i5", finish="i5").to_json()
    run = cli("verify - --json --time-limit 0.1", stdin=json.dumps(claim).encode())
    assert (run.code, run.json["valid"]) == (3, None)


def test_verify_moves_from_text_a_file_or_a_pipe(cli, tmp_path):
    path = tmp_path / "moves.txt"
    path.write_text("1 to 3\n")
    for source in ("a1-c1", path, "-"):
        assert cli("verify line:3 --vacate c1 --moves", source, stdin=b"a1 -> c1").code == 0
    run = cli("verify english --moves d2-d4,d1-d3")
    assert (run.code, run.out) == (
        1,
        "Invalid. Illegal jump 2, d1-d3: there is no peg on d2 to jump over.\n",
    )


def test_steps_are_legible_with_and_without_colour(cli):
    plain = cli("solve line:3 --vacate c1 --steps").out
    assert "1  * x @" in plain
    assert "\x1b" not in plain
    assert "\x1b[1;34m@" in cli("solve line:3 --vacate c1 --steps --color always").out


def test_show_and_boards(cli):
    assert parse_puzzle(cli("show hexagon:3").out) == load("hexagon:3")
    names = {board["name"] for board in cli("boards --json").json["boards"]}
    assert names >= {"english", "french", "diamond", "wiegleb", "square:N", "hexagon:N"}
    assert "triangle:N" in cli("boards").out


def test_cone(cli):
    pytest.importorskip("PyNormaliz")
    assert len(cli("cone triangle:4 --json").json["facets"]) == 182
    assert "2 Hilbert basis vectors" in cli("cone line:3 --hilbert-basis").out


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve englsh", "unknown board 'englsh'; did you mean english?"),
        ("solve sqare9", "did you mean square:9?"),
        ("solve english:plos", "did you mean english:plus?"),
        ("solve cross", "write cross:N, with whole numbers from 1, or english:cross"),
        ("solve xyzzy", "`pegwise boards` lists the boards"),
        ("slove english", "unknown command 'slove'; did you mean solve?"),
        ("solve english --shortes", "did you mean --shortest?"),
        ("solve nowhere.txt", "nowhere.txt: cannot be read"),
        ("solve .", ".: cannot be read"),
        ("solve -", "standard input: it is empty"),
        ("solve square:100000", "the limit is 5,000,000 holes"),
        ("solve square:" + "9" * 5000, "too large"),
        ("solve square:0", "write square:N"),
        ("solve rect:4", "write rect:WxH"),
        ("solve english --vacate a1", "--vacate: a1 is not a hole of this board"),
        ("solve english --finish 88", "--finish: there is no hole 88 among the numbers"),
        ("solve english --finish d", "--finish: 'd' is not a hole name"),
        ("solve square:10 --notation bergholt", "within 9 rows and columns"),
        ("solve english --moves d1-d3", "--moves: jump 1, d1-d3: d3 is not empty"),
        ("solve english --case 2", "there is only one puzzle"),
        ("solve english --finish ,", "at least one peg"),
        ("solve english --vacate d4 --pegs d4", "not both"),
        ("solve english --reach d4 --fewest-pegs", "only one of"),
        ("solve triangle:5 --diagonal", "triangular grid"),
        ("solve english --grid round", "unknown grid 'round'"),
        ("solve english --time-limit nan", "time limit must be above 0"),
        ("solve english --time-limit soon", "not a number of seconds"),
        ("solve english --memory-limit 500", "give a unit"),
        ("solve english --threads 0", "threads must be from 1"),
        ("solve english --bogus", "unrecognized arguments"),
        ("solve", "required"),
        ("frobnicate", "invalid choice"),
        ("prove english --test luck", "unknown test 'luck'"),
        ("verify english", "give --moves"),
        ("verify english --moves d2", "--moves: move 1"),
        ("cone english", "at most 25 holes"),
    ],
    ids=lambda value: value[:40],
)
def test_bad_input_gets_one_line_and_exit_code_2(cli, command, message):
    run = cli(command)
    assert (run.code, run.out, run.err.count("\n")) == (2, "", 1)
    assert message in run.err


def test_a_limit_gives_exit_code_3(cli):
    run = cli(" ".join(HARD), "--time-limit", "0.1", "--json")
    assert (run.code, run.json["status"], run.json["limit"]) == (3, "unknown", "time")


def test_a_bug_gives_exit_code_70(cli, monkeypatch):
    monkeypatch.delenv("PEGWISE_TRACEBACK")
    monkeypatch.setattr(command_line, "_run", lambda _: 1 / 0)
    run = cli("boards")
    assert (run.code, run.err.count("\n")) == (70, 1)


@needs_posix
def test_a_long_run_shows_progress_and_stops_cleanly_on_ctrl_c():
    with subprocess.Popen(
        [*COMMAND, *HARD, "--json"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert " s: " in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, json.loads(out)["limit"]) == (130, "interrupt")
    assert "Traceback" not in err


def test_a_closed_pipe_is_no_error():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "solve", "square:201"], **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_an_easy_puzzle_loads_no_heavy_module():
    script = (
        "import sys; from pegwise.cli import main; main(['solve', 'english']);"
        "sys.exit(len({'highspy', 'flint', 'numpy', 'rich', 'dataclasses'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0


def test_count(cli):
    document = cli("count triangle:5 --what winning --finish a1 --up-to-symmetry --json").json
    assert document["by_jumps"][:2] == [1, 1]
    assert document["total"] == sum(document["by_jumps"])
    assert cli("count triangle:5 --finish a1 --what solutions").out.endswith("Solutions: 6,816\n")
    run = cli("count square:9 --json")
    assert (run.code, run.json["total"], run.json["limit"]) == (3, None, "memory")
