// Leaves the demo's cluster running. Its arguments go to `tributary serve`.
import { CREDIT, startFlightsCluster } from "./flights-cluster.js";

const SQL = "SELECT origin, count(*) AS flights, avg(delay) FROM flights GROUP BY origin ORDER BY flights DESC LIMIT 5";

const { server, url } = await startFlightsCluster(process.argv.slice(2));
server.once("exit", (code) => process.exit(code ?? 1));
console.log(`listening on ${url}

${CREDIT}

Try this from another terminal. Ctrl-C stops the cluster.

  curl ${url}/v1/query -H 'Content-Type: application/sql' -d '${SQL}'
`);
