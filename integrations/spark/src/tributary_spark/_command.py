"""The `tributary` command, over Arrow streams."""

import os
import re
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import IO, cast

import pyarrow as pa


class TributaryError(Exception):
    """The command failed. `code` is the error class, where there is one."""

    @property
    def code(self) -> str | None:
        named = re.search(r"^error: \[(\w+)\]", str(self), re.M)
        return named[1] if named else None


@contextmanager
def run(
    arguments: Sequence[str], schema: pa.Schema | None = None, batches: Iterable[pa.RecordBatch] = ()
) -> Iterator[IO[bytes]]:
    """Gives the command's output while a thread feeds it the batches. Leaving the block raises if either failed."""
    with tempfile.TemporaryFile() as messages, ThreadPoolExecutor(1) as feeder, _start(arguments, messages) as process:
        fed = feeder.submit(_feed, cast(IO[bytes], process.stdin), schema, batches)
        output = cast(IO[bytes], process.stdout)
        unreadable = None
        try:
            yield output
            output.read()
        except (OSError, ValueError) as error:
            # Most likely the command broke off, and its own message says why.
            unreadable = error
            output.close()
        except BaseException:
            process.kill()
            raise
        finally:
            fed.exception()
        fed.result()
        if process.wait() != 0:
            messages.seek(0)
            said = messages.read().decode(errors="replace").strip()
            raise TributaryError(said or f"{arguments[0]} ended with status {process.returncode}.") from None
        if unreadable:
            raise unreadable


def _start(arguments: Sequence[str], messages: IO[bytes]) -> "subprocess.Popen[bytes]":
    # A variable such as TRIBUTARY_URL would send the query elsewhere.
    env = {name: value for name, value in os.environ.items() if not name.startswith("TRIBUTARY_")}
    try:
        return subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=messages, env=env)
    except OSError as error:
        advice = "Install it on the driver and on every executor, or give its place as `command`."
        raise TributaryError(f"Cannot run {arguments[0]}: {error.strerror}. {advice}") from None


def _feed(pipe: IO[bytes], schema: pa.Schema | None, batches: Iterable[pa.RecordBatch]) -> None:
    """If `batches` fails, the stream gets no end marker, so the command does not take a part for the whole."""
    with suppress(BrokenPipeError), pipe:
        if schema is not None:
            writer = pa.ipc.new_stream(pipe, schema)
            for batch in batches:
                writer.write_batch(batch)
            writer.close()
