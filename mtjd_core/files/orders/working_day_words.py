"""The headers of weights, ready times and access limits.

Their words stay out of the main vocabulary, where they would change what is taken for the quantity or the window.
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from mtjd_core.files.orders.date_headers import date_column
from mtjd_core.files.orders.translations import word_set
from mtjd_core.files.orders.vocabulary import (
    AMOUNTS,
    MINUTES_IN,
    QUANTITY_UNITS,
    in_english,
    recognise,
    split_words,
)

KILOGRAMS_IN = {
    **dict.fromkeys(("kg", "kgs"), Decimal(1)),
    **dict.fromkeys(("t", "tonnes", "tons"), Decimal(1000)),
    **dict.fromkeys(("lb", "lbs"), Decimal("0.45359237")),
    "g": Decimal("0.001"),
}

# Patterns of whole words, as `split_words` leaves them. Chinese ones may stand anywhere.
_PHRASES = {
    "unit weight": "(stue?ck|einzel)gewicht|单重|单[位件]重量",
    "weight per cases": "[每单]箱重量?",
    "weight per pallets": "[每单]托盘?重量?",
    "gross weight": "毛重",
    "net weight": "净重",
    "total weight": "总重量?",
    "weight": "weights|wt|wgt|wght|masse?|masa|massa",
    "kg": "kilograms?|kgm",
    "tonnes": "(metric )?(tonne|ton)|metric (tonnes|tons)|(?<=weight )(mt|tn)|tonelada|(?<=gewicht )(in )?to",
    "lb": "pounds?|libras?|磅",
    "g": "gramm?e?s?|gramos|gramas",
    "cages": """roll ?(cage|container|pallet|behae?lter|wagen|conteneur|tainer)[sn]?|roll[is]?s?|cage|rc|trolleys?
        |doll(y|ies)|jaulas?|gaiolas?|chariots?|笼车数?量?|笼数""",
    "pallets": "epal|pallet( spaces| places| positions)?|(paletten)?stellplae?tze|palet|palete|palette|tarima",
    "cases": "case|box|carton|crate|totes?|trays?|karton|kiste|caisse|caja|caixa",
    "volume": "cube|ldm|lademeter|loading met(re|er)s",
    "no": "nb|nbre",
    "unit": "piece|item|each|pc|einheit|stue?ck|unite|unitaire|unitario|unidad|unidade",
    "per": "pro|je|par|por",
    "ready": """(verlade|lade|versand|abhol)?bereit(gestellt)?|bereitstell(ung|ungs)?(zeit|zeitpunkt)?|freigabe(zeit)?
        |prete?s?|mise a disposition|list[oa]s?|pront[oa]s?|liberac(ion|ao)|released?|picked
        |earliest (departure|dispatch|despatch|loading)|备货完成|备妥|就绪|可(发货|装车|装货)""",
    "available": "availability|verfue?gbar(keit)?|disponibles?|disponibilite|disponivel",
    "vehicle type": "(fahrzeug|lkw)(typ|art|klasse)|车型",
    "vehicle types": "(fahrzeug|lkw)(typen|arten|klassen)",
    "vehicle access": "(fahrzeug|lkw)(beschrae?nkung|einschrae?nkung|restriktion)(en)?",
    "vehicle": """vehicles|trucks?|lorry|lorries|fahrzeuge?|lkws?|vehicules?|camions?|vehiculos?|camiones|veiculos?
        |caminh(ao|oes)|车辆""",
    "types": "typen|tipos|classes",
    "allowed": """permitted|admitted|accepted|compatibles?|eligible|suitable|(erlaubt|zulae?ssig|zugelassen)e?[rs]?
        |autorises?|admis|acceptes?|(permitid|admitid|autorizad)[oa]s?|允许|可用|准入""",
    "access": """restrictions?|restricted|limits?|constraints?|requirements?|required|zufahrt(sbeschrae?nkung(en)?)?
        |acces|acceso|acesso|restriccion(es)?|restric(ao|oes)|限制|要求""",
}
_PATTERNS = {
    english: re.compile("(?<![a-z])(?:{})(?![a-z])".format(re.sub(r"\n +", "", pattern)))
    for english, pattern in _PHRASES.items()
}
_ROOM_UNITS = frozenset(QUANTITY_UNITS) - KILOGRAMS_IN.keys()
_OF_ANY_WEIGHT = word_set(
    "per unit line shipping shipment consignment actual planned estimated est avg average mean stop"
)
_OF_GOODS = word_set("goods order orders product products stock load depot")
_OF_READINESS = (
    _OF_GOODS
    | MINUTES_IN.keys()
    | word_set("""
    ready available time clock date datetime at from by after for to in the dispatch despatch loading ship shipping
    delivery hh mm ss hhmm as y
""")
)
_OF_ACCESS = word_set("vehicle type types class allowed access only site store customer delivery of")
_LONGEST_HEADER = 80


class WeightHeader(NamedTuple):
    amount: str
    """The zone, or "quantity"."""
    per: str | None
    """Where it is the weight of one unit: that unit, or "unit" if it names none."""
    is_vague: bool
    """As "Pallet weight" is, which may be that of one pallet or of all."""
    rank: int
    """The gross weight is what a truck bears, so it comes first and the net weight last."""


@lru_cache(maxsize=4096)
def _words(header: str) -> tuple[str, ...]:
    text = " ".join(split_words(header.replace("/", " per ")))
    for english, pattern in _PATTERNS.items():
        text = pattern.sub(f" {english} ", text).replace("  ", " ")
    return tuple(word for word in in_english(text) if not word.isdigit() and word != "places")


def weight_unit(header: str) -> str | None:
    return next((word for word in _words(header) if word in KILOGRAMS_IN), None)


def room_unit(header: str) -> str | None:
    return next((word for word in _words(header) if word in _ROOM_UNITS - {"units", "pieces", "pcs"}), None)


def weight_header(header: str) -> WeightHeader | None:
    """What a header like "Frozen (kg)" or "Weight per cage" says; None where it is not that of a weight."""
    words = _words(header)
    if len(header) > _LONGEST_HEADER or words in (("t",), ("g",)) or not ("weight" in words or weight_unit(header)):
        return None
    if dated := date_column(header):
        amount = dated[1]
    else:
        rest = (word for word in words if word not in _OF_ANY_WEIGHT | {"weight", *QUANTITY_UNITS})
        amount = (recognise(" ".join((*rest, "weight"))) or [None])[0]
    if amount not in AMOUNTS:
        return None
    counted = room_unit(header)
    is_per = "total" not in words and ("unit" in words or ("per" in words and counted))
    is_vague = bool(counted) and not is_per and "total" not in words
    return WeightHeader(
        amount, (counted or "unit") if is_per else None, is_vague, ("net" in words) - ("gross" in words)
    )


def room_named(header: str) -> tuple[str, int] | None:
    """As `recognise`, for a quantity that is no weight. It knows more kinds of cage and pallet."""
    if "weight" in _words(header) or weight_unit(header):
        return None
    if dated := date_column(header):
        return (dated[1], 0) if dated[1] else None
    guesses = recognise(header), recognise(" ".join(_words(header)).removeprefix("no "))  # as in "No. pallets"
    return next((guess for guess in guesses if guess and guess[0] in AMOUNTS), None)


def names_measure(cell: str) -> bool:
    """True of "Weight" and "Roll cages", as they stand under the name of a zone."""
    return _words(cell) in (("weight",), ("cages",))


def may_be_money(header: str) -> bool:
    """True of "Amount" and "Total", which need not be room at all."""
    return set(_words(header)) <= {"amount", "total", "size", "order", "net", "gross"}


def names_ready(header: str) -> bool:
    """ "Available from" alone may as well be said of the customer."""
    words = set(_words(header))
    return words <= _OF_READINESS and ("ready" in words or ("available" in words and bool(words & _OF_GOODS)))


def access_named(header: str) -> str | None:
    """ "sure" of "Allowed vehicles", "likely" of "Access", and "perhaps" of "Vehicle type"."""
    words = set(_words(header))
    if not words <= _OF_ACCESS:
        return None
    if "access" in words:
        return "sure" if "allowed" in words else "likely"
    if len(words & {"vehicle", "allowed", "types"}) > 1:
        return "sure"
    return "perhaps" if "vehicle" in words else None
