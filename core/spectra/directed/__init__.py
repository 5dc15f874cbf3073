"""Solvers for the nonsymmetric Laplacian of a directed network."""
