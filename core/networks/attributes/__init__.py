"""What a source says of its nodes and links: weights, labels, places and the rest."""
