"""The page's layout, controls and cards."""
