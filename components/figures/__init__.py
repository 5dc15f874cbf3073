"""The plots and the drawing of the graph."""
