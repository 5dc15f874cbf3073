"""Reference systems, shapes and the checks on coordinates. These work on arrays, not networks."""
