"""Why the added links work: consensus, the spectrum, and the paper's theorems."""
