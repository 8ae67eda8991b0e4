// Replays a Dockerfile without Docker. A folder stands for each stage's file system, and this Node for the base image.
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";

export interface Image {
  readonly root: string;
  readonly env: Record<string, string>;
  workdir: string;
  user?: string;
  entrypoint?: string[];
}

/** Gives the last stage. An instruction that it does not know is an error. */
export function replayDockerfile(context: string, scratch: string): Image {
  const lines = (file: string) => readFileSync(join(context, file), "utf8").match(/^[^#\n].*/gm);
  const ignored = lines(".dockerignore");
  const isSent = (path: string) =>
    !ignored.includes(relative(context, path)) && !ignored.includes(`**/${basename(path)}`);
  const stages = new Map<string, Image>();
  let image: Image;

  function copy(args: string[]): void {
    const stage = args[0].startsWith("--from=") ? stages.get(args.shift().split("=")[1]) : undefined;
    const target = args.pop();
    for (const source of args) {
      const to = join(image.workdir, target, target.endsWith("/") ? basename(source) : "");
      const options = { recursive: true, verbatimSymlinks: true, ...(!stage && { filter: isSent }) };
      cpSync(join(stage?.root ?? context, source), to, options);
    }
  }

  for (const line of lines("Dockerfile")) {
    const [instruction, ...args] = line.split(" ");
    if (instruction === "FROM") {
      const root = join(scratch, `stage-${stages.size}`);
      image = { root, workdir: root, env: {} };
      stages.set(args[2] ?? "", image);
    } else if (instruction === "WORKDIR") {
      image.workdir = join(image.root, args[0]);
      mkdirSync(image.workdir, { recursive: true });
    } else if (instruction === "COPY") copy(args);
    else if (instruction === "RUN")
      execSync(args.join(" "), { cwd: image.workdir, env: shellEnvironment(), stdio: "pipe" });
    else if (instruction === "ENV") Object.assign(image.env, Object.fromEntries(args.map((pair) => pair.split("="))));
    else if (instruction === "USER") image.user = args[0];
    else if (instruction === "ENTRYPOINT") image.entrypoint = JSON.parse(args.join(" "));
    else if (instruction !== "EXPOSE" && instruction !== "CMD") throw new Error(`Cannot replay ${instruction}.`);
  }
  return image;
}

/** Without what `npm run` and vitest add, some of which would point npm at this repository. */
function shellEnvironment(): NodeJS.ProcessEnv {
  const added = /^(npm_(config_local_prefix|package_|lifecycle_)|NODE_ENV$|TRIBUTARY_)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)));
}
