import { isIP } from "node:net";
import { checkServerIdentity } from "node:tls";
import {
  type ChannelOptions,
  type ClientUnaryCall,
  credentials,
  Metadata,
  type requestCallback,
  type ServiceError,
  status,
} from "@grpc/grpc-js";
import { errorData, QueryError, type TableSnapshot } from "@tributary/agg-core";
import { service as healthService } from "grpc-health-check";
import { onAbort } from "../abort.js";
import { unavailable } from "../faults.js";
import type { WorkerServiceClient } from "../generated/tributary/v1/WorkerService.js";
import { pemBytes, type Security } from "../security.js";
import type { DescribeRequest, Task, TaskEvent, WorkerApi } from "../worker-api.js";
import { FrameDecoder } from "./frames.js";
import { MALFORMED, type Received } from "./messages.js";
import { decodeError, encodeDescribe, encodeTask, UNKNOWN_VERSION, VERSIONS } from "./requests.js";
import { CONNECTION_OPTIONS, SERVICE_NAME, WorkerClient } from "./service.js";
import { decodeSnapshot } from "./tables.js";

const CLIENT_OPTIONS: ChannelOptions = {
  ...CONNECTION_OPTIONS,
  "grpc-node.flow_control_window": 8 << 20,
  "grpc.enable_http_proxy": 0,
  "grpc.enable_retries": 0,
  "grpc.service_config_disable_resolution": 1,
  "grpc.use_local_subchannel_pool": 1,
};

/** TLS forbids an IP address as the server's name, and grpc-js always sends one. */
const NAMELESS = "worker.invalid";

/** Statuses with which a worker turns a call down. Any other says that the call did not get through. */
const REFUSALS: Partial<Record<status, string>> = {
  [status.UNAUTHENTICATED]: "WORKER_UNAUTHENTICATED",
  [status.FAILED_PRECONDITION]: UNKNOWN_VERSION,
  [status.UNIMPLEMENTED]: UNKNOWN_VERSION,
  [status.INVALID_ARGUMENT]: MALFORMED,
  [status.RESOURCE_EXHAUSTED]: "LIMIT_EXCEEDED",
};

export interface Endpoint {
  /** `IP:PORT`, with an IPv6 address in brackets. */
  readonly address: string;
  /** The name that the address was found under, which the worker's certificate must have. */
  readonly host: string;
}

/** A worker behind gRPC, on a connection of its own. */
export class RemoteWorker implements WorkerApi {
  private readonly client: WorkerServiceClient;
  private readonly metadata = new Metadata();
  private readonly address: string;
  private calls = 0;
  private released = false;

  constructor({ address, host }: Endpoint, { token, tls }: Security = {}) {
    this.address = address;
    if (token !== undefined) this.metadata.set("authorization", `Bearer ${token}`);
    const secured =
      tls &&
      credentials.createSsl(pemBytes(tls.ca), pemBytes(tls.key), pemBytes(tls.cert), {
        checkServerIdentity: (_serverName, certificate) => checkServerIdentity(host, certificate),
      });
    this.client = new WorkerClient(
      `${address.startsWith("[") ? "ipv6" : "ipv4"}:${address}`,
      secured ?? credentials.createInsecure(),
      { ...CLIENT_OPTIONS, ...(tls && { "grpc.ssl_target_name_override": isIP(host) ? NAMELESS : host }) },
    );
  }

  identify(signal: AbortSignal): Promise<Received<"IdentifyResponse">> {
    return this.unary((done) => this.client.Identify({ versions: VERSIONS }, this.metadata, done), signal);
  }

  /** Yields once the worker is serving, ends when it stops, and throws when the connection is lost. */
  async *whileServing(signal: AbortSignal): AsyncGenerator<void> {
    const { path, requestSerialize, responseDeserialize } = healthService.Watch;
    const call = this.client.makeServerStreamRequest(path, requestSerialize, responseDeserialize, {
      service: SERVICE_NAME,
    });
    const stopListening = onAbort(signal, () => call.cancel());
    try {
      for await (const health of call.on("error", ignore)) {
        if (health.status !== "SERVING") return;
        yield;
      }
    } catch (error) {
      signal.throwIfAborted();
      throw this.failure(error);
    } finally {
      stopListening();
      call.cancel();
    }
  }

  async listTables(signal: AbortSignal): Promise<readonly string[]> {
    const request = { versions: VERSIONS };
    const response = await this.unary<Received<"ListTablesResponse">>(
      (done) => this.client.ListTables(request, this.metadata, done),
      signal,
    );
    return succeeded(response).names;
  }

  async describe(request: DescribeRequest, signal: AbortSignal): Promise<TableSnapshot> {
    const response = await this.unary<Received<"DescribeResponse">>(
      (done) => this.client.Describe(encodeDescribe(request), this.metadata, done),
      signal,
    );
    return decodeSnapshot(succeeded(response));
  }

  async *run(task: Task, signal: AbortSignal): AsyncGenerator<TaskEvent> {
    signal.throwIfAborted();
    const request = encodeTask(task);
    const decoder = new FrameDecoder();
    const end = this.begin(signal, () => call.cancel());
    const call = this.client.Run(request, this.metadata).on("error", ignore);
    let over = false;
    try {
      for await (const response of call.iterator({ destroyOnReturn: false })) {
        for (const event of decoder.decode(response)) {
          over = event.kind === "failed" || (event.kind === "done" && event.shard === task.shards.length - 1);
          yield event;
        }
      }
    } catch (error) {
      signal.throwIfAborted();
      throw this.failure(error);
    } finally {
      // HTTP/2 servers drop a client that cancels too often, so a call that has said all is left to end by itself.
      if (over) call.resume();
      else call.cancel();
      end();
    }
  }

  /** Closes the connection once the calls in progress have ended. */
  release(): void {
    this.released = true;
    if (this.calls === 0) this.client.close();
  }

  private async unary<Response>(
    start: (done: requestCallback<Response>) => ClientUnaryCall,
    signal: AbortSignal,
  ): Promise<Response> {
    signal.throwIfAborted();
    let call: ClientUnaryCall | undefined;
    const end = this.begin(signal, () => call?.cancel());
    try {
      return await new Promise((resolve, reject) => {
        call = start((error, response) => (response ? resolve(response) : reject(error)));
      });
    } catch (error) {
      signal.throwIfAborted();
      throw this.failure(error);
    } finally {
      end();
    }
  }

  /** Counts a call as in progress until the result is called. */
  private begin(signal: AbortSignal, cancel: () => void): () => void {
    if (this.released) throw unavailable(`Worker ${this.address} has left.`);
    const stopListening = onAbort(signal, cancel);
    this.calls++;
    return () => {
      stopListening();
      this.calls--;
      if (this.released) this.release();
    };
  }

  private failure(error: unknown): QueryError {
    const { code, details = errorData(error).message } = error as Partial<ServiceError>;
    const refusal = typeof code === "number" ? REFUSALS[code] : undefined;
    return refusal
      ? new QueryError(refusal, `Worker ${this.address} refused the call: ${details}`, { status: 502 })
      : unavailable(`Worker ${this.address} is unavailable: ${details.replace(/\.? Resolution note:\s*$/, "")}`);
  }
}

function succeeded<Response extends { error: Received<"Error"> | null }>(response: Response): Response {
  if (response.error) throw QueryError.from(decodeError(response.error));
  return response;
}

/** A cancelled call reports an error after its reader has gone. */
function ignore(): void {}
