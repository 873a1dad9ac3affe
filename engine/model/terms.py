"""The vocabulary that the algorithm, its events and the checkers share."""

from enum import StrEnum

# The C for which the paper proves its running time.
PAPER_C = 5_000_000
# A small root blossom with z at most this is dissolved before reweighting.
LOW_DUAL = 12
# The searches inside small blossoms bring every unsaturated vertex down to this y.
SMALL_BLOSSOM_FLOOR = 6
# `max` and `min-cover` use a hub while its f is at most this, and else a mirrored copy. A hub is
# easier to follow, but each pass gets only one walk through it. Certificates depend on this number.
LARGEST_HUB = 100
# A vertex with f > 2 is *busy* from this many edges. The order of events depends on it.
BUSY_FROM = 32


class Status(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"


class Method(StrEnum):
    """Each of the first three adds one idea to the one before."""

    PLAIN = "plain"  # duals, walks and blossoms, on the user's graph
    BLOWUP = "blowup"  # PQ-Edmonds alone, on the blowup graph
    SCALING = "scaling"
    CLASSICAL = "classical"  # as `blowup`, but from an empty F
    AUTO = "auto"  # whichever is fastest; a run has the method that it chose


class Omission(StrEnum):
    """A step that an experiment may leave out."""

    RECOVER = "recover"
    BASE_EDGE = "base-edge"
    PARITY = "parity"


class Label(StrEnum):
    OUTER = "outer"
    INNER = "inner"


class Phase(StrEnum):
    """The steps of the Scaling procedure, in order. Each other method has one, and the result."""

    SCALING = "scaling"
    DISSOLUTION = "dissolution"
    SMALL_BLOSSOMS = "small_blossoms"
    DEFICIENCY_REDUCTION = "deficiency_reduction"
    WEIGHT_ADJUSTMENT = "weight_adjustment"
    FINAL_REDUCTION = "final_reduction"
    RESULT = "result"
    CLASSICAL = "classical"
    BLOWUP = "blowup"
    PLAIN = "plain"

    @property
    def opens_a_scale(self) -> bool:
        """A method that does not scale counts as one scale."""
        return self in (Phase.SCALING, Phase.CLASSICAL, Phase.BLOWUP, Phase.PLAIN)


class Line(StrEnum):
    """A line of the pseudocode, as `procedure.line`."""

    NEXT_BIT = "scaling.next_bit"
    DISSOLVE_LARGE = "scaling.dissolve_large"
    REWEIGHT = "scaling.reweight"
    DISSOLVE_SMALL = "scaling.dissolve_small"
    MATCH_BOUNDARY = "scaling.match_boundary"
    ADJUST_WEIGHTS = "scaling.adjust_weights"
    DOUBLE = "scaling.double"
    RETURN = "scaling.return"
    EACH_SCALE = "scaling.loop"
    INITIALIZE = "classical.start"
    BLOWUP_START = "blowup.start"
    PLAIN_START = "plain.start"
    PLAIN_PLANT = "plain.plant"
    PLAIN_GROW = "plain.grow"
    PLAIN_AUGMENT = "plain.augment"
    PLAIN_SHRINK = "plain.shrink"
    PLAIN_ADJUST = "plain.adjust"
    PLAIN_DISSOLVE = "plain.dissolve"
    PLAIN_RETURN = "plain.return"
    EDMONDS_START = "edmonds.start"
    EDMONDS_GROW = "edmonds.grow"
    EDMONDS_AUGMENT = "edmonds.augment"
    EDMONDS_SHRINK = "edmonds.shrink"
    EDMONDS_SWEEP = "edmonds.sweep"
    EDMONDS_ADJUST = "edmonds.adjust"
    EDMONDS_RECOVER = "edmonds.recover"
    EDMONDS_DISSOLVE = "edmonds.dissolve"
    EDMONDS_END = "edmonds.end"
    PQ_START = "pq.start"
    PQ_GROW = "pq.grow"
    PQ_AUGMENT = "pq.augment"
    PQ_SHRINK = "pq.shrink"
    PQ_ADJUST = "pq.adjust"
    PQ_RECOVER = "pq.recover"
    PQ_DISSOLVE = "pq.dissolve"
    PQ_END = "pq.end"


class Cause(StrEnum):
    """Why an event happened."""

    START = "start"
    BITS_REMAIN = "bits_remain"
    LARGE = "large"
    LOW_DUAL = "low_dual"
    SMALL = "small"
    ZERO_DUAL = "zero_dual"
    ONLY_SMALL_REMAIN = "only_small_remain"
    UNSATURATED = "unsaturated"
    ELIGIBLE_EDGE = "eligible_edge"
    TWO_ENDS = "two_ends"
    CLOSED_WALK = "closed_walk"
    ODD_CYCLE = "odd_cycle"
    UNIT_STEP = "unit_step"
    EDGE_LIMIT = "edge_limit"
    BLOSSOM_LIMIT = "blossom_limit"
    ROOT_LIMIT = "root_limit"
    BUDGET_SPENT = "budget_spent"
    AUGMENTED = "augmented"
    REGROWN = "regrown"
    DOMINANCE = "dominance"
    PARITY = "parity"
    PERFECT = "perfect"
    STUCK = "stuck"


class Form(StrEnum):
    """The kinds of complementary slackness. A weak form excuses matched edges from dominance."""

    EXACT = "exact"
    WEAK_EXACT = "weak exact"
    APPROXIMATE = "approximate"
    WEAK_APPROXIMATE = "weak approximate"

    @property
    def tolerance(self) -> int:
        """How far yz(e) may fall short of the weight."""
        return 2 if self in (Form.APPROXIMATE, Form.WEAK_APPROXIMATE) else 0

    @property
    def weak(self) -> bool:
        return self in (Form.WEAK_EXACT, Form.WEAK_APPROXIMATE)
