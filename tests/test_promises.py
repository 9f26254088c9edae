"""What a release offered keeps working: its names, its flags and the files that it wrote."""

import inspect
import json
import re

import pytest

import pegwise
from pegwise import cli as command_line
from pegwise.core.record import Record

from support import ROOT

STORED = sorted((ROOT / "tests/stored").glob("*.json"))


def arguments(name, function):
    """A line for each parameter. Only those that can be given by position have their place."""
    yield name
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        where = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else place
        needed = "" if parameter.default is parameter.empty else " optional"
        yield f"{name} {parameter.name} {where}{needed}"


def inherited():
    """Members that a class has from a public base."""
    kinds = [kind for kind in map(pegwise.__getattr__, pegwise.__all__) if inspect.isclass(kind)]
    return {
        kind.__name__ + line.removeprefix(base.__name__)
        for line in library_surface()
        for base in kinds
        if line.startswith(f"{base.__name__}.")
        for kind in kinds
        if issubclass(kind, base)
    }


def library_surface():
    for name in pegwise.__all__:
        value = getattr(pegwise, name)
        yield from arguments(name, value) if inspect.isfunction(value) else [name]
        if not inspect.isclass(value):
            continue
        if issubclass(value, Record):
            yield from (f"{name}.{field} {place}" for place, field in enumerate(value._fields))
        for member, kind in vars(value).items():
            if member == "__init__" or not member.startswith("_"):
                label = f"{name}.{member}"
                yield from arguments(label, kind) if inspect.isfunction(kind) else [label]


def command_surface(capsys):
    for command in command_line.COMMANDS:
        with pytest.raises(SystemExit):
            command_line.main([command, "--help"])
        flags = re.findall(r"(?:(?<=\n  )|(?<=, ))--[\w-]+", capsys.readouterr().out)
        yield from (f"pegwise {command} {flag}" for flag in flags)


def test_the_public_surface_is_the_one_on_record(capsys):
    surface = {*library_surface(), *command_surface(capsys)}
    recorded = set((ROOT / "tests/public_api.txt").read_text().splitlines())
    assert not recorded - surface - inherited(), "a released name, argument or flag has gone"
    new = "\n".join(sorted(surface - recorded))
    assert not new, f"if these are meant to be public, add them to public_api.txt:\n{new}"


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_stored_files_open_whole(path, cli):
    document = json.loads(path.read_text())
    if document.get("puzzle"):
        assert pegwise.load(path).to_json().items() >= document["puzzle"].items()
    if "status" in document:
        assert cli("verify", path).code == 0
    if {"optimal", "moves"} <= document.keys():
        load = pegwise.load_army if "desert" in document else pegwise.load_result
        listed = {name: document[name] for name in ("solutions", "complete") if name in document}
        assert (load(path).to_json() | listed).items() >= document.items()


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_stored_results_outlive_a_tool_that_writes_floats(path, cli):
    document = json.loads(path.read_text(), parse_int=float)
    run = cli("verify -", stdin=json.dumps(document).encode())
    assert run.code == 0 if "status" in document else 'no "status"' in run.err
