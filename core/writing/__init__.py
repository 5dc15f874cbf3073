"""Results as the bytes of a file, and files written whole or not at all."""
