import os
from contextlib import nullcontext

import pytest

from pegwise.formats import files


@pytest.mark.parametrize(("refusals", "kept"), [(2, b"new"), (3, b"old")])
def test_a_file_that_is_held_open_is_waited_for(refusals, kept, tmp_path, monkeypatch):
    replace, left = os.replace, iter(range(refusals))

    def as_on_windows(draft, target):
        for _ in left:
            raise PermissionError(13, "Access is denied")
        replace(draft, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    monkeypatch.setattr(files, "_TRIES", 3)
    (path := tmp_path / "x").write_bytes(b"old")
    with pytest.raises(files.Unwritten, match="denied") if kept == b"old" else nullcontext():
        files.write_file(path, [b"new"])
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [kept]
