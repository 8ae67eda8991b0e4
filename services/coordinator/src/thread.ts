import { serveJobs } from "@tributary/wire";
import { runJob } from "./merge/run-job.js";

serveJobs(runJob, (output) => ("bytes" in output ? output.bytes.length : 0));
