apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  configMapTargetRef:
    - {parameter: sasl, name: driftline-scaler, key: sasl}
    - {parameter: tls, name: driftline-scaler, key: tls}
    - {parameter: username, name: driftline-scaler, key: username}
  secretTargetRef:
    - {parameter: password, name: driftline-scaler, key: password}
    - {parameter: ca, name: driftline-cluster-ca-cert, key: ca.crt}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: driftline-scaler
data:
  sasl: scram_sha512
  tls: enable
  username: driftline-scaler
