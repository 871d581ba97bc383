# The base, with Kafka by Strimzi and PostgreSQL by CloudNativePG. See docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: driftline

resources:
  - ../base
  - kafka.yaml
  - postgres.yaml

configMapGenerator:
  - name: driftline
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=driftline-kafka-bootstrap.driftline.svc:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/kafka/ca.crt
      - DRIFTLINE_TOPICS_REPLICATION_FACTOR=3

patches:
  - path: every-deployment.yaml
    target: {kind: Deployment}
  - path: gateway.yaml
  - path: scaler-login.yaml
  - target: {kind: ScaledObject}
    patch: |
      - {op: replace, path: /spec/minReplicaCount, value: 2}
  - target: {kind: NetworkPolicy, name: driftline-services}
    patch: |
      - op: replace
        path: /spec/egress/0
        value:
          to: [{podSelector: {matchLabels: {strimzi.io/cluster: driftline}}}]
          ports: [{port: 9093}]
  - target: {kind: NetworkPolicy, name: driftline-gateway}
    patch: |
      - op: add
        path: /spec/egress/0/to
        value: [{podSelector: {matchLabels: {cnpg.io/cluster: driftline-postgres}}}]
