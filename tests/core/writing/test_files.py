import errno
import os

import pytest

from fiedlerlab import InputError
from fiedlerlab.core.writing.files import check_writable, write_whole


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.csv"
    path.write_bytes(b"old")
    return path


def test_a_file_is_replaced_and_keeps_its_permissions(old):
    old.chmod(0o600)
    mode = old.stat().st_mode
    write_whole(old, b"new", protect=["example:karate"])
    assert (old.read_bytes(), old.stat().st_mode) == (b"new", mode)
    assert list(old.parent.iterdir()) == [old]


def test_a_failed_write_leaves_the_old_file_and_nothing_else(old, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_whole(old, b"new")
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize("way", ["spelling", "symlink_to", "hardlink_to"])
def test_an_input_is_protected_under_any_name(old, way):
    alias = old.parent / "alias.csv"
    if way == "spelling":
        alias = old.parent / ".." / old.parent.name / old.name
    else:
        getattr(alias, way)(old)
    with pytest.raises(InputError, match="input file"):
        write_whole(alias, b"new", protect=[old])
    assert old.read_bytes() == b"old"


@pytest.mark.parametrize(
    ("name", "words"),
    [(".", "is a folder"), ("gone/out.csv", "does not exist"), ("a\x00b", "Cannot write")],
)
def test_hopeless_paths_are_refused_in_advance(tmp_path, name, words):
    with pytest.raises(InputError, match=words):
        check_writable(tmp_path / name)
