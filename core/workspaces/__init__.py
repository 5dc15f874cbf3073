"""The file in which the dashboard saves its work."""

from .file_format import SavedWorkspace


def load_workspace(data: bytes, name: str) -> SavedWorkspace:
    """Open the workspace in ``data``, of this version or an earlier one; ``name`` is its file."""
    from .loading import load  # pydantic is slow to import, and most files are no workspace

    return load(data, name)
