"""One guide for each method. To show another, write its file and add it here."""

from ffactor.engine import Method, Recording

from ..story.guide import Guide
from .blowup import BLOWUP
from .classical import CLASSICAL
from .plain import PLAIN
from .scaling import SCALING

GUIDES: dict[Method, Guide] = {guide.method: guide for guide in (PLAIN, BLOWUP, SCALING, CLASSICAL)}
LADDER = [guide for guide in GUIDES.values() if guide.idea]  # what the menus offer, in order


def guide_for(run: Recording) -> Guide:
    return GUIDES[run.options.method]
