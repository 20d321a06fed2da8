"""Opening the files that matrices are read from and written to."""

import gzip
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import BinaryIO

AnyPath = str | bytes | os.PathLike[str]


def _path(path: AnyPath) -> Path:
    return Path(os.fsdecode(path))


def _is_gzipped(path: Path) -> bool:
    return path.suffix.lower() == ".gz"


def extension(path: AnyPath) -> str:
    """A path's extension without its dot, or the one before .gz."""
    name = _path(path)
    return (name.with_suffix("") if _is_gzipped(name) else name).suffix.removeprefix(".")


def reading(path: AnyPath) -> BinaryIO:
    return _path(path).open("rb")


@contextmanager
def _staged(target: Path) -> Iterator[BinaryIO]:
    """A new file beside the target, which takes the target's place if no exception is raised."""
    staged = target.with_name(f".multanf-{secrets.token_hex(8)}")
    try:
        with staged.open("xb") as file:
            yield file
        if target.exists():
            shutil.copymode(target, staged)
        staged.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(target)) from None
    finally:
        staged.unlink(missing_ok=True)


@contextmanager
def replacing(path: AnyPath) -> Iterator[BinaryIO | gzip.GzipFile]:
    """A file to write, which leaves an earlier one whole after a failure. A device or a pipe is written directly."""
    name = _path(path)
    with (
        name.open("wb") if name.exists() and not name.is_file() else _staged(name.resolve()) as file,
        gzip.GzipFile("", "wb", 6, file, mtime=0) if _is_gzipped(name) else nullcontext(file) as writer,
    ):
        yield writer
