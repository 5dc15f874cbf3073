"""Solvers for the symmetric Laplacian of an undirected network."""
