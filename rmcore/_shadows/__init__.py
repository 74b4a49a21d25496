"""Weights as the least sizes of shadows, on sets of exponents."""
