import { randomBytes } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { extname } from "node:path";
import type { FastifyInstance } from "fastify";

/** Beside this module once it is bundled into dist/. */
const FOLDER = new URL("console/", import.meta.url);

const MEDIA_TYPES: Readonly<Partial<Record<string, string>>> = {
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

/** The page reaches only this server, and cannot turn a string into markup or code. */
function policy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    // The editor writes a style sheet of its own.
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join("; ");
}

/** The web console's static files. They hold no data, so they need no token. */
export function addConsoleRoutes(app: FastifyInstance): void {
  const options = { config: { public: true }, schema: { hide: true } };

  app.get("/", options, async (_, reply) => {
    const page = await readFile(new URL("index.html", FOLDER), "utf8");
    const nonce = randomBytes(16).toString("base64");
    reply.type("text/html; charset=utf-8").header("content-security-policy", policy(nonce));
    return page.replace("{nonce}", nonce);
  });

  app.get<{ Params: { file: string } }>("/console/:file", options, async ({ params: { file } }, reply) => {
    const type = MEDIA_TYPES[extname(file)];
    if (type === undefined || !(await readdir(FOLDER)).includes(file)) return reply.callNotFound();
    return reply.type(type).send(await readFile(new URL(file, FOLDER)));
  });
}
