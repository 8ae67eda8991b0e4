/** The contents of PEM files. */
export interface TlsOptions {
  /** This node's certificate and key. A worker needs them; a coordinator shows them to workers that ask. */
  readonly cert?: string | Buffer;
  readonly key?: string | Buffer;
  /** The authority that signed the peers' certificates. With it, a worker requires a certificate of each client. */
  readonly ca?: string | Buffer;
}

/** How nodes know each other. Without `tls` they talk in plain text. */
export interface Security {
  readonly token?: string;
  readonly tls?: TlsOptions;
}

export function pemBytes(pem: string | Buffer | undefined): Buffer | null {
  return pem === undefined ? null : Buffer.from(pem);
}
