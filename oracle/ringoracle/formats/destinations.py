"""Where output goes: a file that is replaced whole or not at all, or a stream that is added to."""

import errno
import fcntl
import os
import stat
import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TextIO

from ringoracle.errors import BadInput

_STDIN, _STDOUT, _STDERR = 0, 1, 2
_MOST_LINKS = 40


@contextmanager
def replacing(path: Path) -> Iterator[TextIO]:
    """Write UTF-8 text to `path`, or to standard output for `-`; or raise `BadInput`.

    A file is replaced only once the text is complete, and keeps its mode and its symbolic links.
    A stream (see `is_stream`) is written to as it stands.
    """
    descriptor = _descriptor(path)
    if descriptor == _STDOUT and sys.stdout is not None:
        yield sys.stdout
        return
    require_writable(path)
    with _refusing(path):
        if is_stream(path):
            with _text(path if descriptor is None else os.dup(descriptor), "a") as stream:
                yield stream
        else:
            with _draft_of(Path(os.path.realpath(path))) as stream:
                yield stream


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other runs from reading and rewriting `path` meanwhile, where locks are to be had.

    The lock is on its directory, since the file itself is replaced.
    """
    with ExitStack() as stack:
        with suppress(OSError):
            stack.callback(os.close, descriptor := os.open(path.resolve().parent, os.O_RDONLY))
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


def is_stream(path: Path) -> bool:
    """Whether `path` is a device, a pipe, or a file that is already open for output."""
    if _descriptor(path) is not None or _descriptor_link(path):
        return True
    return os.path.exists(path) and not os.path.isfile(path)


def is_standard_output(path: Path) -> bool:
    """Whether what is written to `path` goes to standard output."""
    return _descriptor(path) == _STDOUT


def require_writable(path: Path) -> None:
    """Refuse a destination before the work, rather than lose the work after it."""
    if is_standard_output(path):
        return
    with _refusing(path):
        if (descriptor := _descriptor(path)) is not None:
            if fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE == os.O_RDONLY:
                raise BadInput(f"cannot write {path}: it is open for reading only")
            return
        with suppress(FileNotFoundError, NotADirectoryError):
            if stat.S_ISDIR(path.stat().st_mode):
                raise BadInput(f"cannot write {path}: it is a directory")
            if not os.access(path, os.W_OK):
                raise BadInput(f"cannot write {path}: permission denied")
        if is_stream(path):
            return
        directory = Path(os.path.realpath(path)).parent if path.is_symlink() else path.parent
        if not directory.is_dir():
            raise BadInput(f"cannot write {path}: there is no directory {directory}")
        if not os.access(directory, os.W_OK):
            raise BadInput(f"cannot write {path}: permission denied in the directory {directory}")


def require_separate(outputs: Mapping[str, Path | None], inputs: Iterable[Path | None]) -> None:
    """Refuse outputs that cannot be written, or would change an input or replace one another.

    `outputs` are keyed by their flags. Paths are compared by the file that they lead to.
    """
    read = {_identity(path, _STDIN): path for path in inputs if path is not None}
    written: dict[Hashable, str] = {}
    for flag, path in outputs.items():
        if path is None:
            continue
        require_writable(path)
        if (file := _identity(path, _STDOUT)) is None:
            continue
        if file in read:
            source = "on standard input" if str(read[file]) == "-" else read[file]
            raise BadInput(f"{flag} {path} would replace the input {source}")
        if not is_stream(path) and written.setdefault(file, flag) != flag:
            raise BadInput(f"{flag} {path} would replace the output of {written[file]}")


def _identity(path: Path, dash: int) -> Hashable:
    """What all names of one file share; or None for a device or a pipe, which holds nothing."""
    try:
        status = os.stat(dash if str(path) == "-" else path)
    except OSError:
        return None if str(path) == "-" else os.path.realpath(path)
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _descriptor(path: Path) -> int | None:
    """The descriptor of this process that `path` names, or that is adding to that file."""
    if str(path) == "-":
        return _STDOUT
    link = _descriptor_link(path)
    if link and link.parent == Path(os.path.realpath("/dev/fd")):
        return int(link.name)
    if os.path.isfile(path):
        for descriptor in _open_descriptors():
            with suppress(OSError):
                if os.path.samestat(os.fstat(descriptor), path.stat()) and _adds(descriptor):
                    return descriptor
    return None


def _adds(descriptor: int) -> bool:
    is_appending = fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_APPEND
    return bool(is_appending) or descriptor in (_STDOUT, _STDERR)


def _open_descriptors() -> list[int]:
    with suppress(OSError):
        return sorted(map(int, os.listdir("/dev/fd")))
    return [_STDOUT, _STDERR]


def _descriptor_link(path: Path) -> Path | None:
    """The entry of /dev/fd or /proc/PID/fd through which `path` leads, if there is one."""
    for _ in range(_MOST_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if path.parent.name == "fd" and path.parts[1] in ("dev", "proc") and path.name.isdecimal():
            return path
        if not os.path.islink(path):
            break
        path = path.parent / os.readlink(path)
    return None


@contextmanager
def _draft_of(target: Path) -> Iterator[TextIO]:
    draft = target.with_name(f".ringoracle-{os.urandom(6).hex()}.part")
    try:
        with _text(draft, "x") as stream:
            _copy_permissions(target, stream.fileno())
            yield stream
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _copy_permissions(source: Path, descriptor: int) -> None:
    """As far as this user and this file system allow."""
    with suppress(FileNotFoundError):
        old = source.stat()
        for owner in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.fchown(descriptor, *owner)
        with suppress(OSError):
            os.fchmod(descriptor, stat.S_IMODE(old.st_mode))


def _text(file: Path | int, mode: str) -> TextIO:
    stream: TextIO = open(  # type: ignore[assignment]  # noqa: SIM115
        file, mode, encoding="utf-8", errors="backslashreplace", newline="\n"
    )
    return stream


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = "it is not open" if error.errno == errno.EBADF else error.strerror
        raise BadInput(f"cannot write {path}: {cause}") from None
