"""Where nodes are drawn, and which are drawn when there are too many."""
