"""What each control, button and gesture of the page does."""
