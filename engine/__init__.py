"""The Duan–He–Zhang scaling algorithm for perfect f-factors, with its events and checkers."""

from . import auto, inputs, limits, obstacles, survey, terms
from .algorithm.recorder import Progress
from .api import check, record, solve, what_if
from .checks.answer import verify
from .checks.barrier import BarrierCount, barrier_count
from .checks.certificate import dual_bound
from .checks.proof import ProofSum, proof_sum
from .effort import Effort, ScaleEffort, measure
from .errors import AmbiguousInput, Fault, IllegalMove, InputError, ProofError, ReadingWarning
from .exact import dumps
from .experiment import Experiment
from .graph import Graph
from .instance import Instance, Objective
from .options import Options
from .readers import load, load_degrees, read
from .reduction import bonus_for, prepare
from .referee import Move, MoveKind, Referee
from .review.answer_text import read_answer
from .review.verdict import Review, Verdict, Waste
from .solution import Barrier, Certificate, Proof, ProofBlossom, Solution
from .terms import Cause, Form, Label, Line, Method, Omission, Phase, Status
from .trace import events
from .trace.invariants import Violation, check_invariants
from .trace.recording import Recording
from .trace.state import Blossom, State
from .trace.trace import Trace

__all__ = [
    "AmbiguousInput",
    "Barrier",
    "BarrierCount",
    "Blossom",
    "Cause",
    "Certificate",
    "Effort",
    "Experiment",
    "Fault",
    "Form",
    "Graph",
    "IllegalMove",
    "InputError",
    "Instance",
    "Label",
    "Line",
    "Method",
    "Move",
    "MoveKind",
    "Objective",
    "Omission",
    "Options",
    "Phase",
    "Progress",
    "Proof",
    "ProofBlossom",
    "ProofError",
    "ProofSum",
    "ReadingWarning",
    "Recording",
    "Referee",
    "Review",
    "ScaleEffort",
    "Solution",
    "State",
    "Status",
    "Trace",
    "Verdict",
    "Violation",
    "Waste",
    "auto",
    "barrier_count",
    "bonus_for",
    "check",
    "check_invariants",
    "dual_bound",
    "dumps",
    "events",
    "inputs",
    "limits",
    "load",
    "load_degrees",
    "measure",
    "obstacles",
    "prepare",
    "proof_sum",
    "read",
    "read_answer",
    "record",
    "solve",
    "survey",
    "terms",
    "verify",
    "what_if",
]
