"""How a site, be it the depot or a customer, is named and placed."""

import unicodedata

DEPOT_ID = "depot"

Point = tuple[float, float]
"""(x, y), or (latitude, longitude) where the orders are geographic."""


def clean_id(text: str) -> str:
    """Without the differences that nobody can see: spaces around it, line ends, and how accents are stored."""
    return unicodedata.normalize("NFC", text.strip()).replace("\r\n", "\n").replace("\r", "\n")
