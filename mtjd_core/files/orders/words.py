"""The words that planners' files use, and how a header is matched against them."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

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
        temperatura tipo categorie categoria warengruppe produkt produit producto
    """),
    "window_start": _ranked("""
        windowstart twstart windowfrom twfrom windowopen windowopens windowbegin twopen from start begin open
        opens opening opensat ready after notbefore twearly von ab debut desde inicio van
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
    """),
}
DEPOT_WORDS = _ranked("depot warehouse dc hub distributioncentre distributioncenter lager entrepot deposito")
YES = _ranked("yes y true t x 1 ja oui si sim wahr vrai ✓ ✔ ☑ ✅")
NO = _ranked("no n false f 0 nein non nao nee falsch faux ✗ ✘ ☐ ❌")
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
    (*SYNONYMS["quantity"], *_ranked("goods food products product wt vol flag is requires needs"), *_FILLERS)
)
_WINDOW_FILLERS = frozenset((*_ranked("hour date datetime at 1 preferred"), *_FILLERS))
_RANKS = {word: (name, rank) for name, words in SYNONYMS.items() for rank, word in enumerate(words)}
_TIME_FIELDS = ("window_start", "window_end", "window", "earliest", "latest")
_GLUED = re.compile(
    "(order|delivery|customer|total|qty)?(time)?(.+?)(time)?(qty|quantity|demand|weight|kg|minutes|mins?)?"
)
_OF_A_WINDOW = frozenset((*SYNONYMS["window"], *_ranked("arrive arrival receiving heure hora horas de uhrzeit zeit")))
_NOT_A_CUSTOMER = frozenset((*DEPOT_WORDS, *_ranked("origin pickup source start from term haul life")))
_TEMPERATURE = re.compile(r"([-+]?\d\d?) ?[°º]?c?(?: ?(?:to|-|–|/|\.\.) ?[-+]?\d\d?)? ?[°º] ?c?")
_LONGEST_HEADER = 80
_LOOSE_RANK = 500
ZONE_LETTERS = {"f": 0, "c": 1, "r": 1, "a": 2, "d": 2}
"""Only for a column that surely holds temperature zones: in any other, A and C may be districts."""


def split_words(text: str) -> list[str]:
    text = unicodedata.normalize("NFKD", text[: 2 * _LONGEST_HEADER])
    text = "".join(letter for letter in text if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def squash(text: str) -> str:
    """Lower case, without accents, spaces or punctuation."""
    return "".join(split_words(text))


def recognise(header: str) -> tuple[str, int] | None:
    """The field that a header names, and a rank that is lower for a surer match."""
    if len(header) > _LONGEST_HEADER:
        return None
    header = re.sub(r"(?i)\by(es)? ?/ ?no?\b", "", header)
    if match := _RANKS.get(squash(header)):
        return match
    words = split_words(re.sub(r"[(\[].*?[)\]]", " ", header))
    if len(words) == 1 and words[0] not in _RANKS:
        words = _unglued(words[0])
    attempts: tuple[tuple[list[str], frozenset[str], Collection[str]], ...] = (
        (split_words(header), UNITS | _ZONE_FILLERS, ZONES),  # first, as "Weight (frozen)" is a zone
        (words, UNITS | _ZONE_FILLERS, ZONES),
        (words, frozenset(), SYNONYMS),
        (words, UNITS, SYNONYMS),
        (words, UNITS | _FILLERS, SYNONYMS.keys() - {"id", "date"}),
        (words, _FILLERS, ("quantity", "window")),
        (words, UNITS | _WINDOW_FILLERS, _TIME_FIELDS),
    )
    for candidates, dropped, fields in attempts:
        match = _RANKS.get("".join(word for word in candidates if word not in dropped))
        if match and match[0] in fields:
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
    return next((word for word in reversed(words[1:]) if word in UNITS), None)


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
    words = split_words(cell)
    if {"non", "not", "no"} & set(words):
        return None
    matches = (_RANKS.get(word) for word in ("".join(words), *words))
    zones = {ZONES.index(match[0]) for match in matches if match and match[0] in ZONES}
    return zones.pop() if len(zones) == 1 else None
