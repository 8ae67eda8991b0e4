// The floor under a small query: `bare.js grpc` is a gRPC server that does nothing, and `bare.js PORT` an HTTP server
// that calls it once for each request. Each prints its port.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Client, credentials, Server, ServerCredentials } from "@grpc/grpc-js";

const PATH = "/bare.Bare/Call";
const same = (bytes: Buffer): Buffer => bytes;
const [target] = process.argv.slice(2);

if (target === "grpc") {
  const server = new Server();
  const reply = (_call: unknown, send: (error: null, bytes: Buffer) => void): void => send(null, Buffer.of(1));
  server.register(PATH, reply, same, same, "unary");
  server.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), (_error, port) => console.log(port));
} else {
  const client = new Client(`127.0.0.1:${target}`, credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
  const server = createServer((request, response) => {
    request.resume();
    client.makeUnaryRequest(PATH, same, same, Buffer.of(1), (error) => response.writeHead(error ? 500 : 200).end("{}"));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  console.log((server.address() as AddressInfo).port);
}
