"""The Duan–He–Zhang scaling algorithm for perfect f-factors, with its events and checkers."""

from . import inputs, released  # noqa: F401 (`released` installs the older names of modules)
from .algorithm.recorder import Progress
from .analysis import survey
from .analysis.effort import Effort, ScaleEffort, measure
from .analysis.experiment import Experiment
from .api import check, record, solve, weight_range, what_if
from .checks import obstacles
from .checks.answer import verify
from .checks.barrier import BarrierCount, barrier_count
from .checks.certificate import dual_bound
from .checks.proof import ProofSum, proof_sum
from .model import limits, terms
from .model.errors import AmbiguousInput, Fault, IllegalMove, InputError, ProofError, ReadingWarning
from .model.exact import dumps
from .model.graph import Graph
from .model.instance import Instance, Objective
from .model.options import Options
from .model.solution import Barrier, Certificate, Proof, ProofBlossom, Solution
from .model.terms import Cause, Form, Label, Line, Method, Omission, Phase, Status
from .readers import load, load_degrees, read
from .reductions.reduction import bonus_for, prepare
from .review.answer_text import read_answer
from .review.referee import Move, MoveKind, Referee
from .review.verdict import Review, Verdict, Waste
from .solving import auto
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
    "weight_range",
    "what_if",
]
