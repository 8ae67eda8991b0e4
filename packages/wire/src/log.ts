type Write = (fields: object, message: string) => void;

/** The part of pino's logger that nodes use. */
export interface Log {
  readonly debug: Write;
  readonly info: Write;
  readonly warn: Write;
}
