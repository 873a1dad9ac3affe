"""A page with every form filled in, as the player reads it."""

import json
import re

from ffactor.engine import dumps


def _filled(part, numbers):
    if isinstance(part, dict):
        return {key: _filled(inner, numbers) for key, inner in part.items()}
    if isinstance(part, list):
        return [_filled(inner, numbers) for inner in part]
    if isinstance(part, str) and (hole := re.fullmatch(r"([ve=]?)\{(\d+)\}", part)):
        number = numbers[int(hole[2])]
        return hole[1] + str(number).replace("-", "−") if hole[1] else number
    return part


def written_out(page):
    page = json.loads(dumps(page))
    for step, sent in enumerate(page["changes"]):
        if isinstance(sent, list):
            form = _filled(page["forms"][sent[0]], sent)
            page["changes"][step], page["stories"][step] = form["change"], form["story"]
    return page
