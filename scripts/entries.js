/** The package's imports. Each is `dist/NAME.js`, with its types in `dist/NAME.d.ts`. */
export const LIBRARIES = {
  library: "packages/cli/src/library.ts",
  client: "packages/client/src/index.ts",
  core: "packages/cli/src/core.ts",
};

/** What a process or a thread starts with. */
export const PROGRAMS = {
  cli: "packages/cli/src/main.ts",
  "scan-thread": "services/worker/src/thread.ts",
  "merge-thread": "services/coordinator/src/thread.ts",
};
