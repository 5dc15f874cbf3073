"""Progress and stopping, threads, array types and shared phrases."""
