# How KEDA logs in to Kafka: here, not at all. The production overlay shows TLS and SCRAM.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  configMapTargetRef:
    - {parameter: sasl, name: driftline-scaler, key: sasl}
    - {parameter: tls, name: driftline-scaler, key: tls}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: driftline-scaler
data:
  sasl: none
  tls: disable
