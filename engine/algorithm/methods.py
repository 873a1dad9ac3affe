"""The class that runs each method on the blowup graph. `plain` and `auto` are not among them."""

from ..model.terms import Method
from .scaling import Scaling
from .unscaled import BlowupMethod, Classical

PROCEDURES: dict[Method, type[Scaling]] = {
    Method.BLOWUP: BlowupMethod,
    Method.SCALING: Scaling,
    Method.CLASSICAL: Classical,
}
