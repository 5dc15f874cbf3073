"""Find the links that make a network reach consensus fastest.

The names in ``__all__`` are the public library; the modules beneath them are not.
"""

import sys as _sys

from .components.exports import save
from .components.plotting import plot
from .core.errors import DefaultWarning, FiedlerlabError, InputError, SolverError
from .core.explaining.consensus import simulate_consensus
from .core.explaining.spectrum_history import spectrum_history
from .core.explaining.theory import check_theory
from .core.library import add_links, compare, connectivity, fiedler_vector
from .core.networks.network import Network
from .core.opening import read_network
from .core.results import Plan, Step
from .core.strategies import StrategyName
from .serving import dashboard
from .version import __version__

__all__ = [
    "DefaultWarning",
    "FiedlerlabError",
    "InputError",
    "Network",
    "Plan",
    "SolverError",
    "Step",
    "StrategyName",
    "__version__",
    "add_links",
    "check_theory",
    "compare",
    "connectivity",
    "dashboard",
    "fiedler_vector",
    "plot",
    "read_network",
    "save",
    "simulate_consensus",
    "spectrum_history",
]

# What release 0.1 pickled names its classes by these modules.
_sys.modules[f"{__name__}.core.network"] = _sys.modules[f"{__name__}.core.networks.network"]
_sys.modules[f"{__name__}.core.links"] = _sys.modules[f"{__name__}.core.networks.links"]
