apiVersion: v1
kind: Namespace
metadata:
  name: driftline
  labels:
    pod-security.kubernetes.io/enforce: restricted
