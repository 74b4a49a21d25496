"""Proofs as data: the rules, the steps that apply them, and the intervals that steps prove."""
