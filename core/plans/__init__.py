"""A plan as plain data, and the tables and the graph that are made of it."""
