import tomllib

import pegwise

from support import ROOT


def test_the_package_knows_its_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert pegwise.__version__ == project["version"]
