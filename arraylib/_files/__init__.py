"""Arrays in CSV files. docs/files.md describes the format and what else is read."""

from ._load import load
from ._save import save

__all__ = ["load", "save"]
