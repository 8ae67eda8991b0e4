export const EXIT = { success: 0, failure: 1, wrongCall: 2, interrupted: 130 } as const;

/** The command was called wrongly. */
export class UsageError extends Error {}
