"""How much more memory this process may take."""

import math
import sys
from contextlib import suppress
from pathlib import Path, PurePosixPath

import psutil


def spare_memory() -> float:
    """Return the bytes that this process could still take, if no other program needed any.

    That is the machine's memory or its container's share, with the free swap, less what the
    process holds. A limit on its address space, as set by ``ulimit -v``, counts too.
    """
    held = psutil.Process().memory_info()
    spare = min(psutil.virtual_memory().total, container_limit()) - held.rss
    with suppress(OSError, RuntimeError):  # Windows may have its performance counters turned off
        spare += psutil.swap_memory().free
    if sys.platform == "linux":
        addresses = psutil.Process().rlimit(psutil.RLIMIT_AS)[0]
        if addresses != psutil.RLIM_INFINITY:
            spare = min(spare, addresses - held.vms)
    return max(spare, 0)


def container_limit(root: Path = Path("/")) -> float:
    """Return the least memory limit of this process's Linux control groups, or infinity."""
    limit = math.inf
    for line in _text(root / "proc/self/cgroup").splitlines():
        _, controllers, path = line.split(":", 2)
        if controllers and "memory" not in controllers.split(","):
            continue
        # Version 2 names no controller. The limits of a group's ancestors bind it too.
        name = "memory.limit_in_bytes" if controllers else "memory.max"
        group = PurePosixPath(path.lstrip("/"))
        for folder in (group, *group.parents):
            stated = _text(root / "sys/fs/cgroup" / controllers / folder / name).strip()
            if stated.isdigit():
                limit = min(limit, int(stated))
    return limit


def _text(path: Path) -> str:
    """Return what the file holds, or nothing if it cannot be read."""
    try:
        return path.read_text(errors="replace")
    except OSError:
        return ""
