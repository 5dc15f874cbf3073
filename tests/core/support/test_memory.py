"""Reading a container's memory limit from the files of either version of control groups."""

import math

import pytest

from fiedlerlab.core.support.memory import container_limit


@pytest.mark.parametrize(
    ("groups", "limits", "expected"),
    [
        ("0::/", {"memory.max": "500\n"}, 500),
        ("0::/", {"memory.max": "max\n"}, math.inf),
        ("0::/a/b", {"a/b/memory.max": "900", "a/memory.max": "700", "c/memory.max": "1"}, 700),
        ("5:cpu:/\n4:memory:/a\n0::/", {"memory/a/memory.limit_in_bytes": "300"}, 300),
        ("4:memory:/docker/unseen", {"memory/memory.limit_in_bytes": "200"}, 200),
    ],
    ids=["version 2", "no limit", "a parent's limit", "version 1", "mounted at its own group"],
)
def test_the_limit_of_a_container(tmp_path, groups, limits, expected):
    files = {"proc/self/cgroup": groups} | {f"sys/fs/cgroup/{k}": v for k, v in limits.items()}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert container_limit(tmp_path) == expected


def test_a_system_without_control_groups_has_no_such_limit(tmp_path):
    assert container_limit(tmp_path) == math.inf
