import io
import shlex
from contextlib import redirect_stdout
from pathlib import Path

from npp_core.cli import main


def run_lines(script):
    """Run lines of the form `npp ... [> FILE]` in the current folder. Each must succeed."""
    for line in script.splitlines():
        command, _, target = line.partition(" > ")
        with redirect_stdout(io.StringIO()) as output:
            assert main(shlex.split(command)[1:]) == 0, line
        if target:
            Path(target).write_text(output.getvalue())
