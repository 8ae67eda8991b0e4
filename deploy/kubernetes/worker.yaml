# Headless, so that its name resolves to every ready worker.
apiVersion: v1
kind: Service
metadata:
  name: tributary-worker
spec:
  clusterIP: None
  selector: { app: tributary-worker }
  ports:
    - { name: grpc, port: 7070 }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: tributary-worker
spec:
  replicas: 3
  selector:
    matchLabels: { app: tributary-worker }
  template:
    metadata:
      labels: { app: tributary-worker }
    spec:
      # Otherwise the service `tributary` would set TRIBUTARY_PORT, which is --port.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: tributary
          args: [worker]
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
            - { name: grpc, containerPort: 7070 }
          readinessProbe:
            grpc: { port: 7070 }
            periodSeconds: 2
          livenessProbe:
            grpc: { port: 7070 }
            timeoutSeconds: 5
          volumeMounts:
            - { name: data, mountPath: /data, readOnly: true }
      volumes:
        - name: data
          persistentVolumeClaim: { claimName: tributary-data, readOnly: true }
