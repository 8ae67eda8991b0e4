apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - coordinator.yaml
  - worker.yaml
images:
  # Where you have pushed the image that the Dockerfile builds.
  - { name: tributary, newName: tributary, newTag: "0.1.0" }
