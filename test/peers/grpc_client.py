"""A client of a worker, written from proto/ alone. It prints the partial states of each shard as JSON.

Usage: grpc_client.py HOST:PORT TOKEN TABLE KEY_COLUMN DOUBLE_COLUMN, with protoc's output on PYTHONPATH.
"""

import json
import sys
import zlib
from collections.abc import Iterable, Iterator

import grpc
import pyarrow as pa
from tributary.v1 import expression_pb2 as expression
from tributary.v1 import plan_pb2 as plan
from tributary.v1 import worker_pb2 as worker
from tributary.v1.worker_pb2_grpc import WorkerServiceStub

VERSIONS = worker.Versions(protocol=1, state=1)
DOUBLE = expression.DataType(simple=expression.SIMPLE_TYPE_DOUBLE)


def moments_by_key(table: plan.Table, key: expression.Field, value: expression.Field) -> plan.Fragment:
    """The partial step of `SELECT variance(value) FROM table GROUP BY key`."""
    key_column, value_column = (
        expression.Expression(nodes=[expression.Node(type=field.type, column=place)])
        for place, field in enumerate([key, value])
    )
    state = expression.Schema(fields=[expression.Field(name=name, type=DOUBLE) for name in ["n", "avg", "m2"]])
    moments = plan.StateCall(family="moments_2", state=state, arguments=[value_column])
    return plan.Fragment(
        scan=plan.Scan(table=table, columns=[key, value]),
        aggregation=plan.Aggregation(keys=[key_column], states=[moments]),
    )


def shard_states(responses: Iterable[worker.RunResponse]) -> Iterator[pa.Table]:
    """One table for each shard, once all of it has come."""
    schema = b""
    parts: list[bytes] = []
    for response in responses:
        if zlib.crc32(response.frame) != response.crc32:
            raise OSError("A frame is damaged.")
        frame = worker.Frame.FromString(response.frame)
        schema = schema or frame.schema
        for event in frame.events:
            if event.HasField("failed"):
                raise RuntimeError(event.failed.message)
            if event.HasField("part"):
                parts.append(event.part.data)
            else:
                yield pa.ipc.open_stream(b"".join([schema, *parts])).read_all()
                parts = []


def main(address: str, token: str, name: str, key: str, value: str) -> None:
    stub = WorkerServiceStub(grpc.insecure_channel(address, options=[("grpc.enable_http_proxy", 0)]))
    metadata = [("authorization", f"Bearer {token}")]
    table = plan.Table(name=name)
    snapshot = stub.Describe(
        worker.DescribeRequest(versions=VERSIONS, table=table, shard_rows=10**6), metadata=metadata
    )
    if snapshot.HasField("error"):
        raise RuntimeError(snapshot.error.message)
    fields = {column.field.name: column.field for column in snapshot.columns}
    fragment = moments_by_key(table, fields[key], fields[value])
    task = worker.RunRequest(versions=VERSIONS, query_id="python", fragment=fragment, shards=snapshot.shards)
    for states in shard_states(stub.Run(task, metadata=metadata)):
        states.validate(full=True)
        print(json.dumps(states.to_pylist()))


if __name__ == "__main__":
    main(*sys.argv[1:])
