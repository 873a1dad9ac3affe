"""The one way to write a file: the older one stays whole until the new one is."""

import errno
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from typing import BinaryIO

_DESCRIPTOR = re.compile(r"/(?:dev|proc/\d+)/fd/(\d+)")


def write_file(path: str | PathLike[str], content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


@contextmanager
def replacing(path: str | PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` if the block ends well, and else leaves no trace.

    What cannot be written raises OSError on entry, so do the work inside the block.
    """
    try:
        older = os.stat(path)
    except FileNotFoundError:
        older = None
    descriptor = _descriptor(os.fspath(path)) if older else None
    if descriptor is not None or (older and not stat.S_ISREG(older.st_mode)):
        # A pipe or a device holds nothing to lose. A directory fails to open.
        with open(path if descriptor is None else os.dup(descriptor), "wb") as file:
            yield file
        return
    if not os.path.basename(path):
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), os.fspath(path))
    # The folder's rights would let us replace a read-only file, and root may write to any.
    if older and not (older.st_mode & 0o222 and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, "it is read-only", os.fspath(path))
    with _beside(os.path.realpath(path), older) as file:
        yield file


@contextmanager
def _beside(target: str, older: os.stat_result | None) -> Iterator[BinaryIO]:
    """In the target's folder, since only a move within one disk is all or nothing."""
    draft = os.path.join(os.path.dirname(target), f".ffactor-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:  # unlike tempfile, this follows the umask
            if older:
                _inherit(draft, older)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise


def _inherit(draft: str, older: os.stat_result) -> None:
    """As far as it may be done: only root gives a file away, and some disks have no rights."""
    if hasattr(os, "chown"):
        for owner, group in ((-1, older.st_gid), (older.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, owner, group)
    with suppress(OSError):
        os.chmod(draft, stat.S_IMODE(older.st_mode))


def _descriptor(path: str) -> int | None:
    """The open file that a name like /dev/stdout stands for. Its opener would miss a new one."""
    folder, name = os.path.split(path)
    if match := _DESCRIPTOR.fullmatch(os.path.join(os.path.realpath(folder), name)):
        return int(match[1])
    return _descriptor(os.path.join(folder, os.readlink(path))) if os.path.islink(path) else None
