import { createHash, timingSafeEqual } from "node:crypto";
import { isIPv6 } from "node:net";
import { promisify } from "node:util";
import { Server, ServerCredentials, ServerInterceptingCall, type ServerInterceptor, status } from "@grpc/grpc-js";
import { ReflectionService } from "@grpc/reflection";
import { type Log, pemBytes, type Security, type TlsOptions, within } from "@tributary/wire";
import { CONNECTION_OPTIONS, definitions, SERVICE_NAME, workerService } from "@tributary/wire/protocol";
import { HealthImplementation } from "grpc-health-check";
import { LocalWorker, type WorkerOptions } from "./local-worker.js";
import { WorkerService } from "./service.js";

/** Within the 30 seconds that Kubernetes allows by default. */
const DRAIN_MS = 25_000;
/** How long the last responses have to leave, if a client keeps its connection open. */
const FLUSH_MS = 1000;
const HEALTH_NAMES = ["", SERVICE_NAME];

export interface WorkerServerOptions extends Omit<WorkerOptions, "confined">, Security {
  readonly host: string;
  /** 0 for any free port. */
  readonly port: number;
  readonly log: Log;
}

export interface WorkerServer {
  readonly port: number;
  /** Drains: tells coordinators to send no more, finishes the calls in progress, and stops. */
  close(): Promise<void>;
}

/** Serves a worker over gRPC. It reads nothing outside its data root. */
export async function startWorkerServer(options: WorkerServerOptions): Promise<WorkerServer> {
  const { host, token, tls, log } = options;
  const worker = new LocalWorker({ ...options, confined: true });
  const service = new WorkerService(worker, options.threads, log);
  const health = new HealthImplementation(Object.fromEntries(HEALTH_NAMES.map((name) => [name, "SERVING"])));
  const server = new Server({ ...CONNECTION_OPTIONS, interceptors: token === undefined ? [] : [requireToken(token)] });
  const framed = { ...workerService.Run, responseSerialize: (frame: Buffer) => frame };
  server.addService({ ...workerService, Run: framed }, service.handlers());
  health.addToServer(server);
  new ReflectionService(definitions).addToServer(server);

  const address = `${isIPv6(host) ? `[${host}]` : host}:${options.port}`;
  const port = await promisify(server.bindAsync.bind(server))(address, serverCredentials(tls));
  worker.warm();

  async function drain(): Promise<void> {
    for (const name of HEALTH_NAMES) health.setStatus(name, "NOT_SERVING");
    await within(DRAIN_MS, service.idle());
    await within(FLUSH_MS, promisify(server.tryShutdown.bind(server))());
    server.forceShutdown();
    await worker.close();
  }
  let closing: Promise<void> | undefined;
  return { port, close: () => (closing ??= drain()) };
}

function serverCredentials(tls: TlsOptions | undefined): ServerCredentials {
  if (!tls) return ServerCredentials.createInsecure();
  const [cert, key, ca] = [tls.cert, tls.key, tls.ca].map(pemBytes);
  if (!cert || !key) throw new Error("A worker that uses TLS needs a certificate and its key.");
  return ServerCredentials.createSsl(ca, [{ cert_chain: cert, private_key: key }], ca !== null);
}

/** Refuses a call before its request is read. Health checks pass, since probes carry no token. */
function requireToken(token: string): ServerInterceptor {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const expected = digest(`Bearer ${token}`);
  return ({ path }, call) =>
    new ServerInterceptingCall(call, {
      start: (listen) =>
        listen({
          onReceiveMetadata(metadata, proceed) {
            const given = digest(String(metadata.get("authorization")[0]));
            if (path.startsWith("/grpc.health.v1.Health/") || timingSafeEqual(given, expected)) proceed(metadata);
            else call.sendStatus({ code: status.UNAUTHENTICATED, details: "The token is missing or wrong." });
          },
        }),
    });
}
