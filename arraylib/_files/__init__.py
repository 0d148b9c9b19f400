"""Arrays in files. docs/files.md describes the format, and what else is read."""

from .reading import load
from .writing import save

__all__ = ["load", "save"]
