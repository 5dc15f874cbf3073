"""Rows of cells read as an edge list or an adjacency matrix."""
