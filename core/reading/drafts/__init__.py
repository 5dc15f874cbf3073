"""What the reader of every format fills in, and the options that it goes by."""
