// A TCP proxy on loopback that a test can make misbehave.
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** Sees each piece before it is passed on. It may change the bytes, or hold the connection up. */
type Tap = (data: Buffer) => unknown;

export class FaultyProxy {
  /** The server's port. Without one, connections are refused. */
  target?: number;
  onRequest?: Tap;
  onResponse?: Tap;
  private stalled?: Promise<void>;
  private resume?: () => void;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (client) => this.relay(client));

  static async start(): Promise<FaultyProxy> {
    const proxy = new FaultyProxy();
    await once(proxy.server.listen(0, "127.0.0.1"), "listening");
    return proxy;
  }

  get address(): string {
    return `127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Calls the tap once, with the piece that takes the server's responses past this many more bytes. */
  afterBytes(bytes: number, tap: Tap): void {
    let left = bytes;
    this.onResponse = (data) => {
      left -= data.length;
      if (left >= 0) return;
      this.onResponse = undefined;
      return tap(data);
    };
  }

  /** Breaks the connections that there are. */
  cut(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  /** Passes nothing on, and says nothing, as a pulled cable does. */
  stall(): void {
    this.stalled ??= new Promise((resolve) => (this.resume = resolve));
  }

  heal(): void {
    this.resume?.();
    this.stalled = this.onRequest = this.onResponse = undefined;
  }

  close(): void {
    this.server.close();
    this.cut();
    this.heal();
  }

  private relay(client: Socket): void {
    if (this.target === undefined) return void client.destroy();
    const server = connect({ host: "127.0.0.1", port: this.target, noDelay: true });
    this.pump(client, server, (data) => this.onRequest?.(data));
    this.pump(server, client, (data) => this.onResponse?.(data));
  }

  private pump(from: Socket, to: Socket, tap: Tap): void {
    this.sockets.add(from);
    from.on("error", () => to.destroy());
    from.on("close", () => {
      this.sockets.delete(from);
      to.end();
    });
    from.on("data", async (data) => {
      from.pause();
      await tap(data);
      await this.stalled;
      to.write(data, () => from.resume());
    });
  }
}
