"""Proofs that no pair has a longer secret."""
