"""Trigonometry in degrees, as the problems are worded. Each function takes one number."""

import math


def sin(angle_deg: float) -> float:
    return math.sin(math.radians(angle_deg))


def cos(angle_deg: float) -> float:
    return math.cos(math.radians(angle_deg))


def arcsin(sine: float) -> float:
    """Return NaN past ±1, where a slip may lead: no answer then matches that slip."""
    return math.degrees(math.asin(sine)) if abs(sine) <= 1 else math.nan


def arccos(cosine: float) -> float:
    return 90 - arcsin(cosine)
