"""The Duan–He–Zhang scaling algorithm for perfect f-factors, with its events and checkers."""

from . import inputs, limits, survey, terms
from .algorithm.recorder import Progress
from .api import record, solve, what_if
from .checks.answer import verify
from .checks.barrier import barrier_count
from .checks.certificate import dual_bound
from .checks.proof import ProofSum, proof_sum
from .errors import InputError, ProofError
from .exact import dumps
from .experiment import Experiment
from .instance import Instance, Objective
from .options import Options
from .readers import load, load_degrees, read
from .solution import Barrier, Certificate, Proof, ProofBlossom, Solution
from .terms import Cause, Form, Label, Line, Method, Omission, Phase, Status
from .trace import events
from .trace.invariants import Violation, check_invariants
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
    "Proof",
    "ProofBlossom",
    "ProofError",
    "ProofSum",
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
    "proof_sum",
    "read",
    "record",
    "solve",
    "survey",
    "terms",
    "verify",
    "what_if",
]
