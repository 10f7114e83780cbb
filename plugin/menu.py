"""The menu and the toolbar, in the order of a planner's work."""

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QMenu

from ..engine.base.fields import NO_HELP
from ..engine.base.resources import ICON, RESOURCES
from ..engine.base.text import Text
from .commands import adding, changing, delivering, starting, varying
from .workbench import Workbench

NAME = "Risicontour"
_Command = tuple[Callable[[Workbench], None], str, Text, Text]
# In groups: what it does, the icon, the label and the tip. One without an icon is only in the menu.
_COMMANDS: tuple[tuple[_Command, ...], ...] = (
    (
        (starting.quickscan, "quickscan", Text("Quickscan…", "Quickscan…"), Text("From the outline of a plan to a report, with the sources of the register", "Van de omtrek van een plan naar een rapport, met de bronnen uit het register")),
        (starting.new_study, "new", Text("New study…", "Nieuwe studie…"), Text("An empty study, to add sources to", "Een lege studie, om bronnen aan toe te voegen")),
        (starting.open_example, "example", Text("Open an example…", "Voorbeeld openen…"), Text("A finished study to look at and to change", "Een voltooide studie om te bekijken en te wijzigen")),
        (starting.open_study, "open", Text("Open a study…", "Studie openen…"), Text("From its GeoPackage", "Uit haar GeoPackage")),
    ),
    (
        (adding.add_source, "source", Text("Add a source…", "Bron toevoegen…"), Text("Click its place, answer a few questions and see its zones", "Klik de plaats aan, beantwoord enkele vragen en zie de zones")),
        (adding.make_population, "population", Text("Population…", "Bevolking…"), Text("From the BAG, CBS squares or another layer", "Uit de BAG, CBS-vierkanten of een andere laag")),
        (adding.add_plan, "plan", Text("Draw a plan…", "Plan tekenen…"), Text("A plan area with its function and size", "Een planvlak met zijn functie en omvang")),
        (changing.change, "change", Text("Change…", "Wijzigen…"), Text("The values or the place of a source or a plan area", "De gegevens of de plaats van een bron of een planvlak")),
        (adding.add_layer, "layer", Text("Add a layer…", "Laag toevoegen…"), Text("For more detail, such as pipes, stock or a boundary", "Voor meer detail, zoals leidingen, voorraad of een grens")),
        (Workbench.check, "check", Text("Check study", "Studie controleren"), Text("All errors and warnings at once", "Alle fouten en waarschuwingen in één keer")),
        (Workbench.calculate, "calculate", Text("Calculate", "Berekenen"), Text("Contours, group risk, the comparison and the plan test", "Contouren, groepsrisico, de vergelijking en de plantoets")),
    ),
    (
        (varying.add_measure, "measure", Text("Add a measure…", "Maatregel toevoegen…"), Text("The measures, by how much they lower the group risk", "De maatregelen, op volgorde van de daling van het groepsrisico")),
        (varying.make_variant, "variant", Text("Make a variant…", "Variant maken…"), Text("Another plan to compare with", "Een ander plan om mee te vergelijken")),
        (varying.remove_variant, "", Text("Remove a variant…", "Variant verwijderen…"), NO_HELP),
        (delivering.room_to_build, "room", Text("Room to build", "Ruimte om te bouwen"), Text("How many more people each cell can take", "Hoeveel mensen er in elke cel bij kunnen")),
        (Workbench.why, "why", Text("Why?", "Waarom?"), Text("Click on the map for the PR by site and scenario", "Klik op de kaart voor het PR per locatie en scenario")),
        (Workbench.show_panel, "panel", Text("Panel", "Paneel"), Text("The FN curves, the plan test and the messages", "De FN-curven, de plantoets en de meldingen")),
    ),
    (
        (delivering.report, "report", Text("Report", "Rapport"), Text("Fit to print as an annex", "Klaar om af te drukken als bijlage")),
        (delivering.layout, "layout", Text("Print layout", "Afdruklay-out"), Text("Of what the map shows now", "Van wat de kaart nu toont")),
        (delivering.export, "export", Text("GML for the plan software…", "GML voor de plansoftware…"), Text("The zones as Basisgeometrie", "De zones als Basisgeometrie")),
    ),
    (
        (delivering.add_models, "", Text("Add the ready-made models", "Kant-en-klare modellen toevoegen"), NO_HELP),
        (delivering.show_guide, "help", Text("Help", "Help"), Text("The planner's guide, in Dutch", "De handleiding voor planners")),
    ),
)  # fmt: skip
_WITH_TEXT = ("quickscan", "add_source", "add_plan", "calculate")


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface, self.workbench = iface, Workbench(iface)
        self._menu = QMenu(NAME, iface.mainWindow())
        self._menu.setIcon(QIcon(str(ICON)))
        self._toolbar = iface.addToolBar(NAME)
        self._toolbar.setObjectName("RisicontourToolbar")
        self.actions: dict[str, QAction] = {}
        for group in _COMMANDS:
            for command in group:
                self._add(*command)
            if group is not _COMMANDS[-1]:
                self._menu.addSeparator()
                self._toolbar.addSeparator()
        self.workbench.panel.layer_wanted.connect(
            lambda name: self.workbench.guarded(partial(adding.add_layer, self.workbench, name))
        )
        self.actions["why"].setCheckable(True)
        self.workbench.why_tool.setAction(self.actions["why"])
        iface.pluginMenu().addMenu(self._menu)

    def _add(self, command: Callable[[Workbench], None], icon: str, label: Text, tip: Text) -> None:
        action = self.actions[command.__name__] = self._menu.addAction(str(label))
        action.triggered.connect(lambda: self.workbench.guarded(partial(command, self.workbench)))
        if icon:
            action.setIcon(QIcon(str(RESOURCES / "icons" / f"{icon}.svg")))
            action.setToolTip(f"<b>{str(label).rstrip('…')}</b><br>{tip}")
            self._toolbar.addAction(action)
        if command.__name__ in _WITH_TEXT:
            self._toolbar.widgetForAction(action).setToolButtonStyle(
                Qt.ToolButtonStyle.ToolButtonTextBesideIcon
            )

    def close(self) -> None:
        self.workbench.close()
        self._iface.pluginMenu().removeAction(self._menu.menuAction())
        self._iface.mainWindow().removeToolBar(self._toolbar)
        self._toolbar.deleteLater()
        self._menu.deleteLater()
