"""Eigenvalues and eigenvectors of Laplacians, dense and sparse."""
