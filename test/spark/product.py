"""The built product, as real processes on loopback."""

import json
import os
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

from oracle import Answer

ROOT = Path(__file__).resolve().parents[2]
COMMAND = ("node", str(ROOT / "dist/cli.js"))
DIRECT = build_opener(ProxyHandler({}))


@contextmanager
def serve(data: Path) -> Iterator[str]:
    """A coordinator and two workers. Gives the URL."""
    flags = ["--data", str(data), "--port", "0", "--workers", "2", "--threads", "1", "--log-level", "silent"]
    env = {name: value for name, value in os.environ.items() if not name.startswith("TRIBUTARY_")}
    with subprocess.Popen([*COMMAND, "serve", *flags], stdout=subprocess.PIPE, text=True, env=env) as server:
        try:
            line = server.stdout.readline() if server.stdout else ""
            if not line.startswith("listening on "):
                raise RuntimeError("tributary serve did not start")
            yield line.split()[-1]
        finally:
            server.terminate()


def ask(url: str, sql: str, settings: Mapping[str, str]) -> Answer:
    """In the form of `oracle.answer`, with the HTTP `status` of an error."""
    body = json.dumps({"sql": sql, "settings": settings}).encode()
    try:
        with DIRECT.open(Request(f"{url}/v1/query", body, {"content-type": "application/json"}), timeout=60) as reply:
            answer = json.load(reply, parse_int=lambda text: -0.0 if text == "-0" else int(text))
    except HTTPError as refusal:
        error = json.load(refusal)["error"]
        return {"error": error["code"], "message": error["message"], "status": refusal.code}
    return {"columns": [[column["name"], column["type"]] for column in answer["columns"]], "rows": answer["rows"]}
