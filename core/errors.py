"""The errors that a user is meant to read."""


class FiedlerlabError(Exception):
    """A refusal whose message names the cause and the way out."""


class InputError(FiedlerlabError, ValueError):
    """A file, a network or a setting cannot be used as given."""


class SolverError(FiedlerlabError, RuntimeError):
    """No solver reached an answer that passed its check."""
