"""Reading text in whatever encoding it was saved, and writing files whole or not at all."""

import codecs
import errno
import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, TypeAlias

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief

PathLike: TypeAlias = str | os.PathLike[str]

_BYTE_ORDER_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_OTHER_FORMATS = {
    b"PK\x03\x04": "a spreadsheet's own format, or a zip or .npz archive: save the table as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet's own format: save it as CSV",
    b"\x1f\x8b": "a gzip (.gz) file: unpack it, or pass gzip.open(path)",
    b"BZh91": "a bzip2 file: unpack it, or pass bz2.open(path)",
    b"\xfd7zXZ": "an xz file: unpack it, or pass lzma.open(path)",
    b"\x93NUMPY": "numpy's .npy format: give numpy.load(path) to the element's class",
    b"\x80\x04": "a pickle: open it with pickle.load, if you trust it",
    b"\x80\x05": "a pickle: open it with pickle.load, if you trust it",
    b"MATLAB 5": "a MATLAB .mat file: open it with scipy.io.loadmat",
    b"PAR1": "a Parquet file: open it with pandas",
    b"%PDF": "a PDF: copy the object out of it as text",
    b"\x89PNG": "a PNG picture",
}


def decode(data: bytes) -> str:
    """Return the text in bytes of any usual encoding. A known binary format is refused by name."""
    for start, refusal in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise PBObjectsError(f"this is not text, but {refusal}")
    encoding = next(
        (name for name, marks in _BYTE_ORDER_MARKS.items() if data.startswith(marks)), None
    )
    if encoding is None and b"\0" in data[:200]:
        high_byte_first = data[:200:2].count(0) > data[1:200:2].count(0)
        encoding = "utf-16-be" if high_byte_first else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise PBObjectsError(
                f"the input looks like {encoding}, but is not valid text"
            ) from None
    # Some legacy code page. Which one does not matter: all that counts is written in ASCII.
    return data.decode("cp1252", errors="replace")


def read_text(source: PathLike | IO[Any]) -> str:
    try:
        if isinstance(source, str | os.PathLike):
            limits.TEXT.check(os.path.getsize(source), "reading this file")
            with open(source, "rb") as file:
                return read_text(file)
        if not hasattr(source, "read"):
            raise PBObjectsError(f"expected a path or an open file, not {brief(source)}")
        content = source.read(limits.TEXT.most + 1)
    except OSError as error:
        raise PBObjectsError(f"cannot read {source}: {error.strerror or error}") from error
    except UnicodeDecodeError as error:
        raise PBObjectsError(
            "cannot decode this file: pass its path, or open it as bytes"
        ) from error
    limits.TEXT.check(len(content), "reading this input")
    return decode(content) if isinstance(content, bytes) else str(content)


def write_whole(path: PathLike, content: bytes) -> None:
    """Write a file so that a failure leaves its old content as it was."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device stays
            Path(path).write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except OSError as error:
        raise PBObjectsError(f"cannot write {path}: {error.strerror or error}") from error


def write_by_ending(path: PathLike, makers: Mapping[str, Callable[[], str | bytes]]) -> None:
    """Write what the maker for the path's ending, such as ".svg", returns."""
    ending = Path(path).suffix.lower()
    if ending not in makers:
        raise PBObjectsError(f"{path} must end in one of {', '.join(makers)}")
    content = makers[ending]()
    write_whole(path, content if isinstance(content, bytes) else content.encode())


def _replace(target: Path, content: bytes) -> None:
    # Renaming needs only the folder's permission, and so would replace a read-only file.
    if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
        raise PermissionError(errno.EACCES, "the file is read-only")
    draft = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        with open(draft, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileNotFoundError):
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
