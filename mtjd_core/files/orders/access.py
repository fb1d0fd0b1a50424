"""The types of truck that a cell admits, such as "Van; 7.5 t", "vans only" or "no artic"."""

import re
import unicodedata
from collections.abc import Collection, Sequence

from mtjd_core.files.canonical import unguard_text
from mtjd_core.files.orders.translations import word_set
from mtjd_core.files.table import tidy
from mtjd_core.files.table.numbers import is_blank

# Written as `_key` leaves them.
_ANY_TYPE = word_set("""
    any all anyvehicle anytruck anytype allvehicles alltrucks alltypes unrestricted norestriction norestrictions nolimit
    no none na null alle beliebig keine tous toutes tout aucune todos todas cualquiera ninguna qualquer nenhuma
    不限 全部 所有 任意 无 无限制
""")
_SEPARATOR = re.compile(r"[;/+&\r\n、，；或]|,(?!\d)|(?<!\d),| (?:or|and|oder|und|ou|et|o|y|e) ", re.IGNORECASE)
_ONLY = re.compile(r"^(?:(?:only|nur|solo|sólo|só|apenas|somente) |仅限?|只限)| (?:only|uniquement|seulement)$", re.I)
_EXCEPT = re.compile(
    r"(?:(?:(?:all|any|alle|tous|todos) )?(?:except|but|außer|sauf|excepto|exceto)|not?|keine?|pas de|sin|sem) |禁止",
    re.IGNORECASE,
)
_MOST_PIECES_OF_A_NAME = 4


class AccessReader:
    """Spells names as the `fleet` does, or else as the file first did. A `literal` file is read to the letter."""

    def __init__(self, fleet: Collection[str], literal: bool = False) -> None:
        self.fleet, self.literal = frozenset(fleet), literal
        keys = [_key(name) for name in fleet]
        self._by_key = {key: name for key, name in zip(keys, fleet, strict=True) if key and keys.count(key) == 1}
        self._first_spellings: dict[str, str] = {}

    def admitted(self, cell: str) -> frozenset[str]:
        """None at all stands for every type. A name that the fleet lacks is kept, for the planner to be told of it."""
        if is_blank(tidy(cell)):
            return frozenset()
        text = unguard_text(cell.strip())
        names = frozenset(filter(None, map(str.strip, text.split("|"))))
        if names <= self.fleet or (self.literal and not self.fleet):
            return names
        if _key(text) not in self._by_key and (_key(text) in _ANY_TYPE or text == "*"):
            return frozenset()
        listed = self._listed(text)
        if not listed <= self.fleet and (negation := _EXCEPT.match(text)):
            barred = self._listed(_EXCEPT.sub("", text[negation.end() :]))
            return self.fleet - barred if frozenset() < barred < self.fleet else names
        return listed

    def _listed(self, text: str) -> frozenset[str]:
        names = []
        for part in map(str.strip, text.split("|")):
            pieces = [part] if part in self.fleet else list(filter(None, map(tidy, _SEPARATOR.split(part))))
            while pieces:
                name, taken = self._leading_name(pieces[:_MOST_PIECES_OF_A_NAME])
                names.append(name)
                del pieces[:taken]
        return frozenset(filter(None, names))

    def _leading_name(self, pieces: Sequence[str]) -> tuple[str, int]:
        """The name, and how many pieces it takes, since one like "Rigid 18/26" has a separator in it."""
        if pieces[0] in self.fleet and len(pieces) == 1:
            return pieces[0], 1
        for taken in range(len(pieces), 0, -1):
            whole = " ".join(pieces[:taken])
            key = _key(_ONLY.sub("", whole))
            for spelling in (_key(whole), key, key.removesuffix("s")):
                if spelling in self._by_key:
                    return self._by_key[spelling], taken
        name = _ONLY.sub("", pieces[0]).strip("\"'[]")
        return name if name in self.fleet else self._first_spellings.setdefault(name.casefold(), name), 1


def _key(name: str) -> str:
    """Without capitals, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))
