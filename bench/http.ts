import { once } from "node:events";
import { Agent, type IncomingMessage, request } from "node:http";
import { json, text } from "node:stream/consumers";
import type { QueryStats } from "@tributary/coordinator";

/** A lean client, since it shares the cores with what it measures. */
export class HttpSession {
  private readonly agent = new Agent({ keepAlive: true });

  constructor(private readonly url: string) {}

  /** Whatever the status. */
  async post(sql: string, accept: string): Promise<IncomingMessage> {
    const headers = { accept, "content-type": "application/sql" };
    const call = request(`${this.url}/v1/query`, { method: "POST", agent: this.agent, headers }).end(sql);
    return (await once(call, "response"))[0];
  }

  async query(sql: string, accept = "application/vnd.apache.arrow.stream"): Promise<IncomingMessage> {
    const response = await this.post(sql, accept);
    if (response.statusCode !== 200) throw new Error(`${sql}: ${await text(response)}`);
    return response;
  }

  async statsOf({ headers }: IncomingMessage): Promise<QueryStats> {
    const call = request(`${this.url}/v1/queries/${headers["x-query-id"]}`, { agent: this.agent }).end();
    return ((await json((await once(call, "response"))[0])) as { stats: QueryStats }).stats;
  }

  close(): void {
    this.agent.destroy();
  }
}
