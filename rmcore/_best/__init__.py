"""Which nested pair has the longest secret: real pairs from below, and limits from above."""
