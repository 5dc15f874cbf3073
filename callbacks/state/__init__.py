"""What one browser tab has open and has chosen."""
