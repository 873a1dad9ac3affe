"""How responses travel: typed, compressed, and kept by the browser where they cannot change."""

import gzip
import threading
import zlib
from collections.abc import Generator, Iterator
from contextlib import closing
from functools import lru_cache
from pathlib import PurePosixPath

import flask

FOR_GOOD = "public, max-age=31536000, immutable"
# Python asks the registry on Windows, where other programs may have made .js plain text.
TYPES = {".js": "text/javascript", ".css": "text/css", ".txt": "text/plain"}
_WORTH_IT = 500  # bytes
_packing = threading.Lock()


def deliver(response: flask.Response) -> flask.Response:
    request = flask.request
    if response.status_code != 200:
        return response
    path = PurePosixPath(request.path)
    if {"assets", "_dash-component-suites"} & {*path.parts} and path.suffix in TYPES:
        response.mimetype = TYPES[path.suffix]
        if "m" in request.args:  # Dash's version: the file's time
            response.headers["Cache-Control"] = FOR_GOOD
    response.vary.add("Accept-Encoding")
    if not request.accept_encodings["gzip"] or response.content_encoding:
        return response
    if isinstance(response.response, Generator):
        response.response = _line_by_line(response.response)
    else:
        response.direct_passthrough = False
        if len(data := response.get_data()) < _WORTH_IT:
            return response
        is_file = request.method != "POST" and response.mimetype in TYPES.values()
        if is_file or flask.g.get("same_for_all"):
            with _packing:  # a class asks for the same things at the same moment
                response.set_data(_packed_once(data))
        else:  # it would push a file out of the cache, and make others wait for the lock
            response.set_data(_packed(data))
    response.content_encoding = "gzip"
    return response


def same_for_all() -> None:
    """Others will ask for the reply to this request, so keep it compressed, as a file is."""
    flask.g.same_for_all = True


def _packed(data: bytes) -> bytes:
    return gzip.compress(data, 6, mtime=0)


_packed_once = lru_cache(maxsize=100)(_packed)


def _line_by_line(lines: Generator[bytes, None, None]) -> Iterator[bytes]:
    """Each can be read as it arrives. Closing this closes `lines`, which ends its job."""
    packer = zlib.compressobj(wbits=31)
    with closing(lines):
        for line in lines:
            yield packer.compress(line) + packer.flush(zlib.Z_SYNC_FLUSH)
    yield packer.flush()
