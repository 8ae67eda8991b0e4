import { createHash, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import { QueryError } from "@tributary/agg-core";
import type { FastifyRequest } from "fastify";
import { isLoopback } from "../loopback.js";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The route reveals nothing about the data, and so needs no token. */
    public?: boolean;
  }
}

/** Gives the reason to refuse a request, if there is one. */
export type AccessCheck = (request: FastifyRequest) => QueryError | undefined;

export function tokenCheck(token: string): AccessCheck {
  const expected = digest(token);
  return ({ headers, routeOptions }) => {
    const given = /^Bearer +(.+)$/i.exec(headers.authorization ?? "")?.[1];
    if (routeOptions.config.public || (given !== undefined && timingSafeEqual(digest(given), expected))) return;
    const message =
      given === undefined
        ? "Send the token as `Authorization: Bearer TOKEN`, or give it with --token."
        : "The token is wrong.";
    return new QueryError("UNAUTHORIZED", message, { status: 401 });
  };
}

/**
 * Keeps web pages away from a server that has no token. A page gives itself away by its `Origin`, or, if its own
 * name was made to resolve to this server, by the `Host`.
 */
export function sameSiteCheck(listenHost: string): AccessCheck {
  const local = isLoopback(listenHost);
  // No web site can own a bare address or a name without dots, such as a Compose service's.
  const isOurs = (name: string): boolean =>
    isLoopback(name) || (!local && (name === listenHost.toLowerCase() || isIP(name) !== 0 || !name.includes(".")));
  return ({ headers: { host = "localhost", origin }, protocol }) => {
    const name = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(host);
    if (name === null || !isOurs((name[1] ?? name[2]).toLowerCase())) return forbidden("Host", host);
    if (origin !== undefined && origin !== `${protocol}://${host.toLowerCase()}`) return forbidden("Origin", origin);
  };
}

function forbidden(header: string, value: string): QueryError {
  const message = `A server without --token refuses the foreign ${header} ${JSON.stringify(value)}.`;
  return new QueryError("FORBIDDEN", message, { status: 403 });
}

function digest(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}
