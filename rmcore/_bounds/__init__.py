"""The table of intervals, the inequalities that tighten it, and what to try next."""
