// `node healthcheck.js coordinator|worker` exits with 0 if the node in this container is ready. It speaks no TLS.
const { TRIBUTARY_HOST, TRIBUTARY_PORT } = process.env;
const host = TRIBUTARY_HOST && TRIBUTARY_HOST !== "0.0.0.0" ? TRIBUTARY_HOST : "127.0.0.1";

const CHECKS = {
  async coordinator() {
    return (await fetch(`http://${host}:${TRIBUTARY_PORT || 8080}/readyz`)).ok;
  },
  async worker() {
    const { credentials, makeGenericClientConstructor } = await import("@grpc/grpc-js");
    const Health = makeGenericClientConstructor((await import("grpc-health-check")).service, "Health");
    const options = { "grpc.enable_http_proxy": 0 };
    const client = new Health(`${host}:${TRIBUTARY_PORT || 7070}`, credentials.createInsecure(), options);
    return new Promise((resolve) => client.Check({}, (_error, health) => resolve(health?.status === "SERVING")));
  },
};

process.exit((await CHECKS[process.argv[2]]()) ? 0 : 1);
