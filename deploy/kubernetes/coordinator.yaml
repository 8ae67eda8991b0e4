apiVersion: v1
kind: Service
metadata:
  name: tributary
spec:
  selector: { app: tributary-coordinator }
  ports:
    - { name: http, port: 8080 }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: tributary-coordinator
spec:
  # A query's status and result are known only to the coordinator that ran it.
  replicas: 1
  selector:
    matchLabels: { app: tributary-coordinator }
  template:
    metadata:
      labels: { app: tributary-coordinator }
    spec:
      # Otherwise the service `tributary` would set TRIBUTARY_PORT, which is --port.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: coordinator
          image: tributary
          args: [coordinator, --worker, "tributary-worker:7070"]
          env:
            - { name: TRIBUTARY_THREADS, value: "2" }
            - name: TRIBUTARY_TOKEN
              valueFrom:
                secretKeyRef: { name: tributary, key: token }
          resources:
            requests: { cpu: "2", memory: 4Gi }
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          ports:
            - { name: http, containerPort: 8080 }
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 2
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          volumeMounts:
            - { name: spill, mountPath: /tmp }
      volumes:
        - name: spill
          emptyDir: {}
