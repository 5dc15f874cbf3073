"""From a file to its text, lines and cells, within the limits on size."""
