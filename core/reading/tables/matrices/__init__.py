"""Adjacency matrices in a table."""
