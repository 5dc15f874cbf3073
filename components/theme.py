"""One set of colours for the page, the graph and the plots, in light and in dark."""

from dataclasses import asdict, dataclass
from zlib import crc32

import plotly.graph_objects as go

FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif'

GRAPH_CONFIG = {"displayModeBar": False, "showSendToCloud": False, "showTips": False}
SIDE_LEGEND = {"orientation": "v", "x": 1.01, "y": 1.02, "yanchor": "top", "maxheight": 400}


@dataclass(frozen=True, kw_only=True)
class Palette:
    """The colours of a theme, light by default. Each is also a CSS variable of the same name."""

    page: str = "#f3f4f8"
    surface: str = "#ffffff"
    border: str = "#dfe2ea"
    grid: str = "#eceef3"
    text: str = "#1b2030"
    muted: str = "#5f677a"
    accent: str = "#3b5bdb"
    warning: str = "#b4400b"
    # The graph: its old links, its added links, and the newest of those.
    link: str = "#aab1c0"
    added: str = "#4c3fb5"
    latest: str = "#f0147a"
    # The diverging scale of z.
    negative: str = "#00808f"
    zero: str = "#e3e4e6"
    positive: str = "#e07b00"


LIGHT = Palette()

DARK = Palette(
    page="#0f1219",
    surface="#181c26",
    border="#2c3242",
    grid="#242a38",
    text="#e6e9f2",
    muted="#99a2b8",
    accent="#8da2fb",
    warning="#ffa770",
    link="#566078",
    added="#a79cff",
    latest="#ff4fa3",
    negative="#22c7d6",
    zero="#5d6474",
    positive="#ffab2e",
)

# After the colour-blind-safe schemes of Okabe and Ito and of Paul Tol. Two strategies share a
# colour only where no network suits both.
_STRATEGY_COLOURS = {
    "exact": "#d55e00",
    "fiedler": "#1a7fd1",
    "degree": "#56b4e9",
    "eigenvector": "#e69f00",
    "betweenness": "#cc79a7",
    "batched": "#999933",
    "random-pairs": "#a96b59",
    "lower-bound": "#1a7fd1",
    "lower-bound-reversed": "#56b4e9",
    "upper-bound": "#e69f00",
    "as-undirected": "#cc79a7",
    "random": "#8a919f",
    "smooth": "#009e73",
    "exchange": "#9b51d6",
    "optimal": "#d1344b",
}
_SPARE_COLOURS = ("#ee3377", "#44aa99", "#cc6677", "#6f63d9", "#b8a000")


def palette(dark: bool) -> Palette:
    return DARK if dark else LIGHT


def strategy_colour(name: str) -> str:
    """The strategy's colour everywhere; one that is not listed gets a spare, always the same."""
    return _STRATEGY_COLOURS.get(name, _SPARE_COLOURS[crc32(name.encode()) % len(_SPARE_COLOURS)])


def css_variables(dark: bool) -> str:
    """The palette as CSS declarations: ``--page: #f3f4f8; …``."""
    values = asdict(palette(dark)) | {"font": FONT}
    return " ".join(f"--{name}: {value};" for name, value in values.items())


def base_figure(*, dark: bool = False) -> go.Figure:
    """An empty figure in the page's style, with its legend above the plot.

    The style is a template, so that further axes and subplots take it too.
    """
    colours = palette(dark)
    axis = {
        "automargin": True,
        # Plotly would write 0.0005 as 500µ, which here reads as a multiple of μ.
        "exponentformat": "e",
        "minexponent": 5,
        "ticklabelstandoff": 3,
        "gridcolor": colours.grid,
        "linecolor": colours.border,
        "zerolinecolor": colours.border,
        "tickfont": {"size": 11, "color": colours.muted},
        "title": {"font": {"size": 12, "color": colours.muted}, "standoff": 6},
    }
    style = {
        "font": {"family": FONT, "size": 12, "color": colours.text},
        "paper_bgcolor": colours.surface,
        "plot_bgcolor": colours.surface,
        # Enough for the usual labels: Plotly draws a plot twice if it has to widen a margin.
        "margin": {"l": 58, "r": 14, "t": 26, "b": 44},
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1,
            "yanchor": "bottom",
            "font": {"size": 11},
            "bgcolor": "rgba(0,0,0,0)",
        },
        "hovermode": "closest",
        "hoverlabel": {
            "bgcolor": colours.surface,
            "bordercolor": colours.border,
            "font": {"family": FONT, "size": 11, "color": colours.text},
            "namelength": -1,
        },
        "xaxis": axis,
        "yaxis": axis,
    }
    return go.Figure(layout={"template": {"layout": style}})
