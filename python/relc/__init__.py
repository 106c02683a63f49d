"""Network reliability for NetworkX graphs. All the work is done by one Java process.

relc.reliability(G, ["s", "t"], link_p=0.9).value
relc.Model(G, link_p=0.9).importance().to_pandas()
"""

from ._calls import Settings
from ._compiled import Compiled
from ._errors import InputError, Message, RelcError, RelcWarning, TooLargeError
from ._model import Model, hop_count, reliability, served
from ._results import (
    CutSets,
    Frontier,
    Importance,
    Plan,
    Point,
    Polynomial,
    Purchase,
    Report,
    Result,
    Simulation,
    Stage,
    Table,
    Uncertainty,
)

__all__ = [
    "Compiled",
    "CutSets",
    "Frontier",
    "Importance",
    "InputError",
    "Message",
    "Model",
    "Plan",
    "Point",
    "Polynomial",
    "Purchase",
    "RelcError",
    "RelcWarning",
    "Report",
    "Result",
    "Settings",
    "Simulation",
    "Stage",
    "Table",
    "TooLargeError",
    "Uncertainty",
    "hop_count",
    "reliability",
    "served",
]
