import shlex

import pytest

import npp_core as npp
from npp_core.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command line in a folder that holds numbers.txt. Return (status, output, errors)."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "numbers.txt").write_text("\n".join(map(str, npp.generate().values)))

    def run(line):
        try:
            status = main(shlex.split(line))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
