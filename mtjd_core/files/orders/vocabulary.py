"""The words that planners' files use, and how a header is matched against them."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from itertools import permutations

from mtjd_core.files.canonical import ZONE_WEIGHTS
from mtjd_core.files.orders.translations import ENGLISH, LINKS
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.zones import ZONES


def _ranked(words: str) -> tuple[str, ...]:
    return tuple(words.split())


# Written as `squash` leaves them. Where two columns could serve, the earlier word wins.
SYNONYMS = {
    "id": _ranked("""
        id customerid clientid custid customerno customernumber customercode custno clientno clientcode storeid
        storeno storenumber storecode siteid stopid locationid outletid shiptoid shipto accountno accountnumber
        accountid kundennummer kundennr idcliente codeclient klantnummer customer client cust customername
        clientname store storename shop shopname outlet site sitename account consignee recipient name
        locationname stopname company companyname shiptoname kunde cliente klant nom nombre nome naam location
        stop destination orderid orderno ordernumber order reference ref code node nodeid title address no nr
        customerreference customerref siteno sitecode stopno locationcode outletcode recipientno recipientname
    """),
    "lat": _ranked("lat latitude latitud latitudine breitengrad breite breedtegraad"),
    "lon": _ranked("lon lng long longitude longitud longitudine langengrad lange lengtegraad"),
    "x": _ranked("x xcoord xcoordinate coordx coordinatex posx xpos easting"),
    "y": _ranked("y ycoord ycoordinate coordy coordinatey posy ypos northing"),
    "point": _ranked("latlon latlng latlong latitudelongitude coordinates coords gps geolocation position"),
    "frozen": _ranked("""
        frozen freezer freeze deepfrozen deepfreeze frz isfrozen tk tkware tiefkuhlware tiefkuhl tiefgekuhlt
        surgele surgeles congele congelado congelados surgelato surgelati diepvries
    """),
    "refrigerated": _ranked("""
        refrigerated chilled chill chiller fridge cooled cool cooler cold fresh refrig ischilled isrefrigerated
        chl reefer gekuhlt kuhl kuhlware frisch frische frais refrigere refrigerado refrigerados fresco gekoeld
    """),
    "ambient": _ranked("""
        ambient dry amb room roomtemperature roomtemp grocery trockenware trocken ungekuhlt sec ambiant seco secos
        ambiente secco droog
    """),
    "quantity": _ranked("""
        quantity qty demand weight load amount kg kgs lbs lb tonnes pallets cases boxes crates cartons units
        pieces volume size total menge gewicht quantite poids cantidad peso quantidade quantita aantal
    """),
    "zone": _ranked("""
        zone temperaturezone tempzone temperature temp temperatureclass tempclass producttype productcategory
        productgroup compartment storage storagetype category type product goods class commodity temperatur
        temperatura tipo categorie categoria warengruppe produkt produit producto goodstype goodscategory
        temperaturetype temperaturecategory temperatureregime temperaturerange storagetemperature loadtype
    """),
    "window_start": _ranked("""
        windowstart twstart windowfrom twfrom windowopen windowopens windowbegin twopen from start begin open
        opens opening opensat ready after notbefore twearly von ab debut desde inicio van de
    """),
    "window_end": _ranked("""
        windowend twend windowto twto windowclose windowcloses twclose to end until till close closes closing
        closesat due deadline before notafter by twlate bis fin hasta fim tot
    """),
    "window": _ranked("""
        window windows tw slot openinghours hours zeitfenster lieferfenster creneau horaires horario ventana
    """),
    "service": _ranked("""
        service serviceduration unload unloading unloadduration unloadingduration timeatstop stoptime
        stopduration dwell duration timeonsite timeatcustomer onsite offload offloading handling droptime
        visitduration servicezeit entladezeit standzeit dauer duree tempsdeservice servicio tiempodeservicio
        duracion
    """),
    "earliest": _ranked("earliest earlieststart earliestarrival"),
    "latest": _ranked("latest lateststart latestarrival"),
    "date": _ranked("""
        deliverydate deliveryday date shipdate dispatchdate routedate servicedate lieferdatum liefertag
        datelivraison datedelivraison fechaentrega datum fecha data day orderdate
        planneddate planneddeliverydate scheduleddate scheduleddeliverydate visitdate
    """),
    "depot_flag": _ranked("isdepot depotflag depot iswarehouse warehouse"),
}
AMOUNTS = (*ZONES, "quantity")
WEIGHTS = (*ZONE_WEIGHTS, "weight", "unit_weight")
DEPOT_WORDS = _ranked("depot warehouse dc hub distributioncentre distributioncenter lager entrepot deposito")
YES = _ranked("yes y true t x 1 ja oui si sim wahr vrai verdadero verdadeiro j o s v 是 有 √ ✓ ✔ ☑ ✅")
NO = _ranked("no n false f 0 nein non nao nee falsch faux falso 否 无 不是 × ✗ ✘ ☐ ❌")
MINUTES_IN = {
    **dict.fromkeys(_ranked("s sec secs second seconds"), 1 / 60),
    **dict.fromkeys(_ranked("m min mins minute minutes minuten minutos"), 1.0),
    **dict.fromkeys(_ranked("h hr hrs hour hours std"), 60.0),
}
QUANTITY_UNITS = _ranked("""
    kg kgs g t tonnes tons lb lbs l litres liters m3 cbm pallet pallets pal plt cases boxes crates cartons
    cages units pcs pieces
""")
UNITS = frozenset((*MINUTES_IN, *QUANTITY_UNITS, "deg", "degrees", "hhmm", "hhmmss", "km"))

# Words that add nothing to a header, as in "Frozen demand" or "Delivery window start time".
_FILLERS = frozenset(
    _ranked("time delivery deliver order ordered customer client stop location gps of in the total gross net")
)
_ZONE_FILLERS = frozenset(
    (*SYNONYMS["quantity"], *_ranked("goods food products product wt vol flag is requires needs chain"), *_FILLERS)
)
_WINDOW_FILLERS = frozenset((*_ranked("hour clock date datetime at 1 preferred"), *_FILLERS))
_RANKS = {word: (name, rank) for name, words in SYNONYMS.items() for rank, word in enumerate(words)}
_TIME_FIELDS = ("window_start", "window_end", "window", "earliest", "latest")
_GLUED = re.compile(
    "(order|delivery|customer|total|qty)?(time)?(.+?)(time)?(qty|quantity|demand|weight|kg|minutes|mins?)?"
)
_OF_A_WINDOW = frozenset((*SYNONYMS["window"], *_ranked("arrive arrival receiving heure hora horas de uhrzeit zeit")))
_NOT_A_CUSTOMER = frozenset((*DEPOT_WORDS, *_ranked("origin pickup source start from term haul life")))
_TEMPERATURE = re.compile(r"([-+]?\d\d?) ?[°º]?c?(?: ?(?:to|-|–|/|\.\.) ?[-+]?\d\d?)? ?[°º] ?c?")
_DEPOT_COMPOUND = re.compile("(lager|depot|仓|倉)$|仓库|倉庫|配送中心|物流中心")
_WITH_UNIT = re.compile(rf"(.*\d) ?({'|'.join(QUANTITY_UNITS)})\.?", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[].*?[)\]]")
_LONGEST_HEADER = 80
_LOOSE_RANK = 500
_TRANSLATED_RANK = 2000
_VOCABULARY = frozenset((*_RANKS, *UNITS, *_ZONE_FILLERS, *_WINDOW_FILLERS, *_OF_A_WINDOW, *ENGLISH, "visit"))
_OF_A_QUANTITY = frozenset((*SYNONYMS["quantity"], *QUANTITY_UNITS, *_ranked("wt vol")))
_OF_A_STOP = frozenset((*SYNONYMS["service"], *_ranked("stop site at on per")))
_OF_AN_ID = frozenset(_ranked("customer store site delivery id no code name"))
_HANZI = "\u3400-\u9fff"
ZONE_LETTERS = {"f": 0, "c": 1, "r": 1, "a": 2, "d": 2}
"""Only for a column that surely holds temperature zones: in any other, A and C may be districts."""


def split_words(text: str) -> list[str]:
    text = unicodedata.normalize("NFKD", text[: 2 * _LONGEST_HEADER])
    text = "".join(letter for letter in text if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def squash(text: str) -> str:
    """Lower case, without accents, spaces or punctuation."""
    return "".join(split_words(text))


@lru_cache(maxsize=4096)
def in_english(text: str) -> tuple[str, ...]:
    """The text's words, translated where the glossary has them. Compounds are taken apart."""
    words = [part for word in split_words(text) for part in re.findall(f"[{_HANZI}]+|[^{_HANZI}]+", word)]
    parts = [part for word in words for part in _parts(word) or [word] if part not in LINKS]
    english: list[str] = []
    while parts:
        taken = 2 if "".join(parts[:2]) in ENGLISH else 1
        word, parts = "".join(parts[:taken]), parts[taken:]
        english += ENGLISH.get(word, word).split()
    return tuple(english)


@lru_cache(maxsize=4096)
def _parts(word: str) -> tuple[str, ...] | None:
    """The known words that make up one like "Kundennummer" or "冷冻重量"."""
    if word in _VOCABULARY or word in LINKS:
        return (word,)
    shortest = 3 if word.isascii() else 1
    for cut in range(min(len(word) - 1, 20), 0, -1):
        head, rest = word[:cut], word[cut:]
        if (head in _VOCABULARY and cut >= shortest) or head in ("tk", "x", "y", "的"):
            for tail in (rest, rest.removeprefix("s")):  # German joins some words with an s
                if (len(tail) >= shortest or tail in ("nr", "no", "id", "kg")) and (parts := _parts(tail)):
                    return head, *parts
    return None


@lru_cache(maxsize=4096)
def recognise(header: str) -> tuple[str, int] | None:
    """The field that a header names, and a rank that is lower for a surer match."""
    if len(header) > _LONGEST_HEADER:
        return None
    header = unicodedata.normalize("NFKC", header).replace("N°", "No ").replace("n°", "no ")
    header = re.sub(r"(?i)\b(y(es)?|o(ui)?|ja?|s[ií]?m?) ?/ ?n(o|on|ein|ão)?\b", "", header)
    if header.lower() == "à":
        return "window_end", _TRANSLATED_RANK
    match, words = _as_written(header), in_english(header)
    zone = next((zone for zone in ZONES if set(words) - UNITS - _ZONE_FILLERS == {zone}), None)
    # "Sec" is dry in "Poids sec", and seconds in "Time (sec)".
    if zone and "time" not in words and (not match or match[0] == "quantity"):
        return zone, _TRANSLATED_RANK
    if match:
        return match
    match = _translated(in_english(_BRACKETS.sub(" ", header)))
    return (match[0], _TRANSLATED_RANK + match[1]) if match else None


def _translated(words: tuple[str, ...]) -> tuple[str, int] | None:
    """Other languages put their words in another order, so any order will do."""
    if "time" in words:
        words = tuple(word for word in words if word != "ambient")
    if {"earliest", "latest"} & set(words):  # "Earliest service time"
        words = tuple(word for word in words if word not in ("service", "unloading"))
    kept = tuple(word for word in dict.fromkeys(words) if word != "preferred")
    orders = permutations(kept) if len(kept) <= 4 and _VOCABULARY.issuperset(kept) else [kept]
    # French counts with "nombre", which is a name in Spanish.
    counting = {"no", "name", "count"} if set(words) & set(QUANTITY_UNITS) else set()
    if not counting & set(words) and (matches := [m for order in orders if (m := _as_written(" ".join(order)))]):
        return min(matches, key=lambda match: match[1])
    rest = set(words) - _FILLERS
    if rest & _OF_A_QUANTITY and "time" not in words and rest <= _OF_A_QUANTITY | counting | {"goods", "product"}:
        return "quantity", min(_RANKS.get(word, ("", _LOOSE_RANK))[1] for word in rest & _OF_A_QUANTITY)
    if {"time", "duration"} & set(words) and set(words) & _OF_A_STOP and rest <= _OF_A_STOP | MINUTES_IN.keys():
        return "service", _LOOSE_RANK
    if set(words) <= _OF_AN_ID and {"customer", "store", "site"} & set(words):
        return "id", _LOOSE_RANK
    return None


def _as_written(header: str) -> tuple[str, int] | None:
    if match := _RANKS.get(squash(header)):
        return match
    words = split_words(_BRACKETS.sub(" ", header))
    if len(words) == 1 and words[0] not in _RANKS:
        words = _unglued(words[0])
    attempts: tuple[tuple[list[str], frozenset[str], Collection[str]], ...] = (
        (split_words(header), UNITS | _ZONE_FILLERS, ZONES),  # first, as "Weight (frozen)" is a zone
        (words, UNITS | _ZONE_FILLERS, ZONES),
        (words, frozenset(), SYNONYMS),
        (words, UNITS, SYNONYMS),
        (words, UNITS | _FILLERS, SYNONYMS.keys() - {"id", "date", "depot_flag"}),
        (words, _FILLERS, ("quantity", "window")),
        (words, UNITS | _WINDOW_FILLERS, _TIME_FIELDS),
    )
    for candidates, dropped, fields in attempts:
        match = _RANKS.get("".join(word for word in candidates if word not in dropped))
        if match and match[0] in fields and not (match[0] == "quantity" and "time" in words):  # "Load time"
            return match
    return (name, _LOOSE_RANK) if (name := _field_by_word(set(words) - UNITS - _WINDOW_FILLERS)) else None


def _field_by_word(words: set[str]) -> str | None:
    """For a header like "Dest Lat" or "Arrive after", in which one word tells the field."""
    named = {_RANKS[word][0] for word in words if word in _RANKS}
    if len(axes := named & {"lat", "lon"}) == 1 and not words & _NOT_A_CUSTOMER:
        return axes.pop()
    rest = words - _OF_A_WINDOW
    if len(rest) > 1:
        rest.discard("open")  # "Open until"
    if len(rest) == 1 and (match := _RANKS.get(rest.pop())) and match[0] in _TIME_FIELDS and match[0] != "window":
        return match[0]
    return None


def _unglued(word: str) -> list[str]:
    """The parts of a header like SERVICETIME, where capitals do not show them."""
    match = _GLUED.fullmatch(word)
    return [part for part in match.groups() if part] if match else [word]


def unit_of(header: str) -> str | None:
    """The unit in a header like "Service (min)" or "frozen_kg"."""
    words = split_words(header)
    if "hh" in words or squash(header) in SYNONYMS["window"]:
        return None
    return next((word for word in (*reversed(words[1:]), *reversed(in_english(header)[1:])) if word in UNITS), None)


def split_unit(cell: str) -> tuple[str, str]:
    """ "12 kg" as "12" and "kg"."""
    match = _WITH_UNIT.fullmatch(cell) if cell[-1:].isalpha() or cell.endswith((".", "m3")) else None
    return (match[1], match[2].lower()) if match else (cell, "")


def flag_named(cell: str) -> bool | None:
    """None where the cell is neither yes nor no."""
    word = re.sub(r"[.,]0+$", "", cell) if re.search(r"[.,]\d", cell) else squash(cell) or cell[:1]
    return True if word in YES else False if word in NO else None


@lru_cache(maxsize=1024)
def zone_named(cell: str) -> int | None:
    """The zone that a cell like "Chilled" or "Frozen goods (-18 °C)" names."""
    if match := _TEMPERATURE.fullmatch(cell.lower().replace("−", "-")):
        celsius = int(match[1])
        return 0 if celsius <= -10 else 1 if -2 <= celsius <= 8 else 2 if 12 <= celsius <= 30 else None
    for words in (split_words(cell), in_english(cell)):
        if {"non", "not", "no", "nicht", "nao", "sin", "sem", "sans"} & set(words):
            continue
        matches = (_RANKS.get(word) for word in ("".join(words), *words))
        if zones := {ZONES.index(match[0]) for match in matches if match and match[0] in ZONES}:
            return zones.pop() if len(zones) == 1 else None
    return None


def names_only_a_zone(cell: str) -> bool:
    """True of "Frozen goods (-18 °C)", and not of "Frozen peas" or "Fresh Market"."""
    words = [word for word in in_english(_BRACKETS.sub(" ", cell)) if len(word) > 1 and not word[0].isdigit()]
    others = (
        {word for word in words if zone_named(word) is None}
        - _ZONE_FILLERS
        - {"deep", "zone", "storage", "temperature", "temp"}
    )
    return zone_named(cell) is not None and not others


def names_depot(cell: str) -> bool:
    """True of "Warehouse North", "Main DC" and "Zentrallager"."""
    return DEPOT_ID in in_english(re.sub(r"\d", " ", cell)) or any(
        _DEPOT_COMPOUND.search(word) for word in split_words(cell)
    )
