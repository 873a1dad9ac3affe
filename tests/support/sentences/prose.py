"""Some text is no `Sentence`: the engine's messages, and the captions of the charts. It has no
name, so a pattern stands for one, and reads the slots. In a pattern,

    {x}         is a number
    {xs:v*}     is a list of vertices, perhaps cut short by "and 3 more"
    {way:a|b|}  is one of these texts
    {text:…}    is any text, which the checker must take apart itself
    [ … ]       may be missing
"""

import re

from .claims import CLAIMS, NUMBER, Listed, Unchecked, checks, hyphened, number

_TOKEN = re.compile(r"\{(\w+)(?::([^}]*))?\}|.")


def _listed(text):
    more = re.search(r"([\d,]+) more$", text)
    return Listed([*map(int, re.findall(r"v(\d+)", text))], number(more[1]) if more else 0)


class Pattern:
    def __init__(self, text):
        self.text, self.readers = text, {}
        self.regex = re.compile(_TOKEN.sub(self._translate, text))

    def _translate(self, token):
        name, kind = token.groups()
        if name is None:
            return {"[": "(?:", "]": ")?"}.get(token[0], re.escape(token[0]))
        if kind is None:
            self.readers[name], body = number, NUMBER
        elif kind == "v*":
            self.readers[name], body = _listed, r"v\d+(?:(?:, v\d+)* and (?:v\d+|[\d,]+ more))?"
        else:
            self.readers[name] = str
            body = ".+?" if kind == "…" else "|".join(map(re.escape, kind.split("|")))
        return f"(?P<{name}>{body})"


PATTERNS: list[Pattern] = []


def says(*patterns):
    PATTERNS.extend(map(Pattern, patterns))
    return checks(*patterns)


def recognised(text):
    """The claim that the text makes, and its slots."""
    text = hyphened(text)
    found = [(each, match) for each in PATTERNS if (match := each.regex.fullmatch(text))]
    if len(found) != 1:
        raise Unchecked(f"{len(found)} patterns match")
    ((pattern, match),) = found
    slots = {k: pattern.readers[k](v) for k, v in match.groupdict().items() if v is not None}
    return CLAIMS[pattern.text], slots
