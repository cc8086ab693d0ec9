"""A file appears whole or not at all, and whatever is not a plain file is written in place."""

import os
import stat
import sys
from pathlib import Path

import pytest

import npp_core as npp
from npp_core.model.writing import write_file

pytestmark = pytest.mark.quick

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="Needs modes, links and pipes.")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.csv"
    path.write_text("old")
    return path


@pytest.mark.parametrize("name", ["old.csv", "new.csv"])
@pytest.mark.parametrize(
    ("fault", "raised"),
    [(KeyboardInterrupt, KeyboardInterrupt), (OSError(28, "No space"), npp.InputError)],
)
def test_a_write_that_ends_early_changes_nothing(old, name, fault, raised):
    def pieces():
        yield "new" * 10_000
        raise fault

    with pytest.raises(raised):
        write_file(old.with_name(name), pieces())
    assert list(old.parent.iterdir()) == [old] and old.read_text() == "old"


@posix_only
def test_an_old_file_keeps_its_permissions_and_a_new_one_gets_the_usual(old):
    new, usual = old.with_name("new.csv"), old.stat().st_mode
    old.chmod(0o604)
    if os.getuid() == 0:
        os.chown(old, 1234, 5678)
    before = old.stat()
    write_file(old, ["é\r\n"])
    write_file(new, [b"\xff"])
    after = old.stat()
    assert (old.read_bytes(), new.read_bytes()) == ("é\r\n".encode(), b"\xff")
    assert (stat.S_IMODE(after.st_mode), new.stat().st_mode) == (0o604, usual)
    assert (after.st_uid, after.st_gid) == (before.st_uid, before.st_gid)


def test_a_read_only_file_is_not_replaced(old):
    old.chmod(0o444)
    with pytest.raises(npp.InputError, match=r"old\.csv: it is read-only"):
        write_file(old, ["new"])
    assert old.read_text() == "old"


@posix_only
def test_the_longest_name_works_and_a_longer_one_is_refused(tmp_path):
    longest = tmp_path / ("x" * os.pathconf(tmp_path, "PC_NAME_MAX"))
    write_file(longest, ["new"])
    assert longest.read_text() == "new"
    with pytest.raises(npp.InputError, match="too long"):
        write_file(f"{longest}x", ["new"])


@posix_only
@pytest.mark.parametrize("name", ["old.csv", "missing.csv"])
def test_a_symbolic_link_stays_a_link(old, name):
    link = old.with_name("link.csv")
    link.symlink_to(name)
    write_file(link, ["new"])
    assert link.is_symlink() and old.with_name(name).read_text() == "new"


@posix_only
def test_a_link_to_itself_is_refused(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(npp.InputError, match="symbolic links"):
        write_file(tmp_path / "loop", ["new"])


@posix_only
def test_a_named_pipe_stays_a_pipe(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write_file(pipe, ["new"])
        assert reader.read() == "new" and pipe.is_fifo()


@posix_only
def test_a_descriptor_is_written_where_it_stands(old):
    with old.open("a") as file:
        write_file(f"/dev/fd/{file.fileno()}", [", new"])
        file.write(", newer")
    assert old.read_text() == "old, new, newer"


def test_a_web_page_replaces_only_a_web_page_or_an_empty_file(old):
    player = npp.solve([10, 8, 7], "sa", iterations=5, trace=True).play()
    with pytest.raises(npp.InputError, match=r"old\.csv: it exists, and is not a web page"):
        player.to_html(old)
    assert old.read_text() == "old"
    for name, text in {"a.HTM": "<p>", "page": "<!DOCTYPE html>", "empty": ""}.items():
        path = Path(old.parent, name)
        path.write_text(text)
        player.to_html(path)
        assert path.read_bytes() == player.to_html().encode()
