# A coordinator on http://127.0.0.1:8080 and two workers, over the example data. See docs/operations.md.
x-node: &node
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    # Only this machine can reach the nodes. If the token is set, they ask for it all the same.
    TRIBUTARY_INSECURE: "true"
    TRIBUTARY_TOKEN: ${TRIBUTARY_TOKEN:-}
    TRIBUTARY_THREADS: ${TRIBUTARY_THREADS:-2}
    TRIBUTARY_MEMORY: ${TRIBUTARY_MEMORY:-1GiB}

x-probe: &probe
  interval: 5s
  timeout: 5s
  retries: 3
  start_period: 10s

services:
  coordinator:
    <<: *node
    command: [coordinator, --worker, "worker:7070"]
    ports: ["127.0.0.1:8080:8080"]
    # Any order of starting works. This makes the workers outlast the coordinator while it drains.
    depends_on: [worker]
    healthcheck:
      <<: *probe
      test: [CMD, node, healthcheck.js, coordinator]

  worker:
    <<: *node
    command: [worker]
    volumes:
      - type: bind
        source: ${TRIBUTARY_DATA:-./examples}
        target: /data
        read_only: true
    deploy:
      replicas: 2
    healthcheck:
      <<: *probe
      test: [CMD, node, healthcheck.js, worker]
