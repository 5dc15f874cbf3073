"""The file in which the dashboard saves its work."""
