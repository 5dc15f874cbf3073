"""Find the links that make a network reach consensus fastest."""
