"""What the BAG, the Bkl and IMRO (SVBP 2012, recalled) call the use functions.

A word under several functions is ambiguous, and is refused with those to choose from.
"""

from .bag_values import USES

_SOCIAL, _MIXED = "maatschappelijk, maatschappelijke doeleinden", "gemengd, gemengde doeleinden, centrum"
_FARM = "agrarisch, agrarisch met waarden"
_WORDS = {
    "dwellings": f"woning, woningen, woongebied, woongebouw, woondoeleinden, woningbouw, appartement, appartementen, woonwagen, woonschip, {_MIXED}",
    "office": f"kantoren, kantoorgebouw, kantoordoeleinden, dienstverlening, {_MIXED}",
    "shop": f"detailhandel, winkels, winkelcentrum, supermarkt, {_MIXED}",
    "industry": f"bedrijf, bedrijven, bedrijventerrein, bedrijfsdoeleinden, bedrijfsgebouw, industrieterrein, lichte industriefunctie, {_FARM}",
    "lodging": "hotel, pension, logiesgebouw, recreatiewoning, recreatie, verblijfsrecreatie",
    # Of all that horeca can be, this has most people and becomes vulnerable soonest.
    "meeting": f"horeca, restaurant, café, cultuur en ontspanning, kerk, religie, theater, {_SOCIAL}, {_MIXED}",
    "sport": "sporthal, sportzaal, zwembad",
    "child_care": f"kinderdagverblijf, kinderdagopvang, crèche, peuterspeelzaal, buitenschoolse opvang, bso, bijeenkomstfunctie voor kinderopvang, {_SOCIAL}",
    "primary_school": f"basisonderwijs, primair onderwijs, onderwijsfunctie voor basisonderwijs, {_SOCIAL}",
    "education": f"voortgezet onderwijs, middelbare school, {_SOCIAL}",
    "care_with_beds": f"ziekenhuis, verpleeghuis, gezondheidszorgfunctie met bedgebied, {_SOCIAL}",
    "health_care": f"huisarts, gezondheidscentrum, gezondheidszorgfunctie zonder bedgebied, {_SOCIAL}",
    "cells": "gevangenis, cellengebouw, penitentiaire inrichting",
    "other": "overige gebruiksfuncties",
    "outdoor_recreation": "dagrecreatie, buitensport, sportveld, sportterrein, volkstuin, recreatie",
    "campsite": "camping, recreatie, verblijfsrecreatie",
    "outdoor_events": "evenemententerrein",
    "company_dwelling": f"dienstwoning, {_FARM}",
    "care_home": f"woonzorg, woonzorgcentrum, woonzorgcomplex, wonen met zorg, zorgcomplex, zorgcentrum, zorgwoning, zorgwoningen, verzorgingshuis, woonfunctie voor zorg, woonfunctie voor 24-uurszorg, {_SOCIAL}",
    "special_school": "speciaal onderwijs",
    "bag_education": "school",
    "bag_health_care": "zorg, zorginstelling",
}
_OF_BAG = {function: f"{use}, {use}functie" for use, function in USES.items()}
FUNCTION_WORDS = {
    function: ", ".join(filter(None, (_WORDS.get(function), _OF_BAG.get(function))))
    for function in _WORDS | _OF_BAG
}
