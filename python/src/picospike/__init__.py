"""Simulates Loihi-like chips bit for bit, and prices every spike.

The simulator is Java, and starts in this process when it is first needed.
"""

from ._errors import InputError, InputWarning, JavaNotFoundError
from ._live import LiveRun, start
from ._network import Network
from ._result import Report, Result, compare, report
from ._studies import command, evaluate, map, run, sweep

__version__ = "0.1.0"

__all__ = [
    "InputError",
    "InputWarning",
    "JavaNotFoundError",
    "LiveRun",
    "Network",
    "Report",
    "Result",
    "command",
    "compare",
    "evaluate",
    "map",
    "report",
    "run",
    "start",
    "sweep",
]
