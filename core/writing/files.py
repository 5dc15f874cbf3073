"""Writing a file whole or not at all, and never over an input."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeAlias

from ..errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]


def check_writable(path: PathLike, protect: Iterable[PathLike] = ()) -> Path:
    """Return the file that ``path`` leads to, or refuse it if unwritable or in ``protect``."""
    with _refusing(path):
        target = Path(os.path.realpath(path))  # so that a symbolic link itself stays
        inputs = filter(os.path.exists, protect)
        if target.exists() and any(map(target.samefile, inputs)):
            cause = "it is an input file, and those are never overwritten"
        elif target.is_dir():
            cause = "it is a folder"
        elif not target.parent.is_dir():
            cause = f"the folder {Path(path).parent} does not exist"
        elif target.exists() and not target.is_file():
            cause = "it is not an ordinary file"
        elif target.exists() and not os.access(target, os.W_OK):
            cause = "it is read-only"
        elif not os.access(target.parent, os.W_OK | os.X_OK):
            cause = "its folder is read-only"
        else:
            return target
    raise InputError(f"Cannot write {path}: {cause}. Choose another name.")


def write_whole(path: PathLike, data: bytes, *, protect: Iterable[PathLike] = ()) -> None:
    """Write ``data`` beside ``path``, then move it into place in one step."""
    target = check_writable(path, protect)
    with _refusing(path):
        draft = target.with_name(f".fiedlerlab-{secrets.token_hex(6)}.tmp")
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            with suppress(OSError):
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def _refusing(path: PathLike) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot write {path}: {cause}. Choose another place.") from error
