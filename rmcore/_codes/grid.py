"""Pickles from version 0.1.0 look for classes under this module's name."""

from importlib import import_module


def __getattr__(name: str) -> object:
    if name.startswith("__"):
        raise AttributeError(name)
    return getattr(import_module("rmcore._families.grid"), name)
