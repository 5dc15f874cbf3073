"""Work in the background, so that no request waits for a solver."""
