import { TributaryError } from "./error.js";
import type { ErrorDetails } from "./types.js";

export interface Call {
  readonly method?: "GET" | "POST" | "DELETE";
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: object;
  readonly signal?: AbortSignal;
}

/** `fetch` against one server. Every failure but an abort is a `TributaryError`. */
export class Transport {
  private readonly base: URL;

  constructor(
    url: string | URL,
    private readonly token?: string,
  ) {
    this.base = new URL(url);
    if (!this.base.pathname.endsWith("/")) this.base.pathname += "/";
  }

  async json<Body>(path: string, call: Call): Promise<Body> {
    const response = await this.send(path, call);
    return response.json().catch((error) => Promise.reject(this.failure(error, call.signal)));
  }

  /** Resolves once the server has answered with success. */
  async bytes(path: string, call: Call): Promise<AsyncIterable<Uint8Array>> {
    return this.chunks(await this.send(path, call), call.signal);
  }

  private async send(path: string, { method, headers, body, signal }: Call): Promise<Response> {
    const request = {
      method,
      signal,
      body: body && JSON.stringify(body),
      headers: {
        // Node gives up on a server that is silent for five minutes.
        prefer: "processing",
        ...(body && { "content-type": "application/json" }),
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...headers,
      },
    };
    const response = await fetch(new URL(path, this.base), request).catch((error) =>
      Promise.reject(this.failure(error, signal)),
    );
    if (response.ok) return response;
    const { status } = response;
    const answer: { error?: ErrorDetails } | null = await response.json().catch(() => null);
    const foreign = { code: "BAD_RESPONSE", message: `${this.base.origin} answered with the status ${status}.` };
    throw new TributaryError(answer?.error?.code ? answer.error : foreign, { status });
  }

  /** Not every browser can iterate over a stream. */
  private async *chunks(response: Response, signal?: AbortSignal): AsyncIterable<Uint8Array> {
    if (response.body === null) return;
    const reader = response.body.getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } catch (error) {
      throw this.failure(error, signal);
    } finally {
      await reader.cancel().catch(() => {});
    }
  }

  private failure(cause: unknown, signal?: AbortSignal): unknown {
    if (signal?.aborted) return signal.reason;
    const { message, code } = ((cause as Error).cause ?? cause) as Error & { code?: string };
    const reason =
      code === "ERR_SSL_WRONG_VERSION_NUMBER" ? "it does not speak TLS. Try http in place of https" : message || code;
    const details = `The connection to ${this.base.origin} failed: ${reason}.`;
    return new TributaryError({ code: "CONNECTION_FAILED", message: details }, { cause });
  }
}
