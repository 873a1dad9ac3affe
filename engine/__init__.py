"""The Duan–He–Zhang scaling algorithm for perfect f-factors, with its events and checkers."""

from . import inputs, limits, survey, terms
from .algorithm.recorder import Progress
from .api import record, solve, what_if
from .checks.invariants import Violation, check_invariants
from .checks.proof import barrier_count, dual_bound, verify
from .errors import InputError, ProofError
from .exact import dumps
from .experiment import Experiment
from .instance import Instance, Objective
from .options import Options
from .readers import load, load_degrees, read
from .solution import Barrier, Certificate, Solution
from .terms import Cause, Form, Label, Line, Method, Omission, Phase, Status
from .trace import events
from .trace.recording import Recording
from .trace.state import Blossom, State
from .trace.trace import Trace

__all__ = [
    "Barrier",
    "Blossom",
    "Cause",
    "Certificate",
    "Experiment",
    "Form",
    "InputError",
    "Instance",
    "Label",
    "Line",
    "Method",
    "Objective",
    "Omission",
    "Options",
    "Phase",
    "Progress",
    "ProofError",
    "Recording",
    "Solution",
    "State",
    "Status",
    "Trace",
    "Violation",
    "barrier_count",
    "check_invariants",
    "dual_bound",
    "dumps",
    "events",
    "inputs",
    "limits",
    "load",
    "load_degrees",
    "read",
    "record",
    "solve",
    "survey",
    "terms",
    "verify",
    "what_if",
]
