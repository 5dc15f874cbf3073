"""The wiring from events in the page to core and components."""
