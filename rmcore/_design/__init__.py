"""Find the schemes that meet given requirements."""
