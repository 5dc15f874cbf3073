"""The rules on new links, and the pool of links that they leave."""
