"""From a tab's state to the properties that the page shows."""

from . import results, sidebar  # noqa: F401  # importing a module registers its views
