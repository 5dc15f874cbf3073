"""Upper bounds on the μ that any K allowed links can reach."""
