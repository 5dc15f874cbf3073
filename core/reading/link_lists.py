"""Lists of candidate or forbidden links."""

import os

from .networks import file_bytes, plain_rows


def read_link_list(
    source: str | os.PathLike[str] | bytes, name: str | None = None, *, weights: bool = True
) -> list[tuple[str, str] | tuple[str, str, float]]:
    rows = plain_rows(source if isinstance(source, bytes) else file_bytes(source))
    return [(r[0], r[1], float(r[2])) if weights and r[2:] else (r[0], r[1]) for r in rows]
