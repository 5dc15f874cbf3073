"""The network: its links and coordinates, and how listed links are cleaned into one."""
