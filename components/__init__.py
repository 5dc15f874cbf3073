"""Pure functions from the results of core to what the page shows."""
