"""The part of a share link that holds the instance and its settings.

It is a version digit, then the instance JSON with an "options" key, deflated and in base64url.
"""

import base64
import zlib
from typing import Any

from ffactor.engine import InputError, Instance, dumps, limits
from ffactor.engine.options import Options
from ffactor.engine.readers.instance_json import read_instance_json
from ffactor.engine.readers.text import decode, parse_json

VERSION = "1"


def pack(instance: Instance, options: Options) -> str | None:
    """None if the graph is too large for a link."""
    data = instance.to_json() | {"options": {"c": options.c}}
    if options.large_from != Options.choose(len(instance.f)).large_from:
        data["options"]["large_from"] = options.large_from
    text = dumps(data).encode()
    if len(text) > limits.LINK_BYTES:
        return None
    return VERSION + base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")


def unpack(token: str) -> tuple[Instance, dict[str, Any]]:
    """The instance, and the options for `record`."""
    if token[:1] != VERSION:
        raise InputError("the link is damaged, or was made by a newer ffactor")
    inflater = zlib.decompressobj()
    try:
        text = inflater.decompress(
            base64.urlsafe_b64decode(token[1:] + "=="), limits.LINK_BYTES + 1
        )
    except (ValueError, zlib.error):
        raise InputError("the link is damaged; copy it again, whole") from None
    if len(text) > limits.LINK_BYTES:
        raise InputError(f"the link unpacks to more than the limit of {limits.LINK_BYTES:,} bytes")
    if not inflater.eof:
        raise InputError("the link is cut short; copy it again, whole")
    data = parse_json(decode(text))
    instance, options = read_instance_json(data), data.get("options")
    if not isinstance(options, dict):
        raise InputError("the link is damaged: it has no settings")
    return instance, {key: options[key] for key in ("c", "large_from") if key in options}
