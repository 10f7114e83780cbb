"""The titles of the tabs that the forms of several activities have."""

from .text import Text

BLOCKING_TAB = Text("Blocking system", "Inbloksysteem")
BUILDING_TAB = Text("Building", "Gebouw")
FREQUENCIES_TAB = Text("Frequencies", "Frequenties")
HOSE_TAB = Text("Hose and pump", "Slang en pomp")
IGNITION_TAB = Text("Ignition", "Ontsteking")
INDOORS_TAB = Text("Indoors", "Binnen")
LAW_TAB = Text("In law", "Juridisch")
ORIGIN_TAB = Text("Origin", "Herkomst")
OUTFLOW_TAB = Text("Outflow", "Uitstroming")
PIPES_TAB = Text("Pipes", "Leidingen")
SURROUNDINGS_TAB = Text("Surroundings", "Omgeving")
TANKER_TAB = Text("Tanker", "Tankauto")
TIMES_TAB = Text("Times", "Tijden")
TRANSFER_TAB = Text("Transfer", "Verlading")
