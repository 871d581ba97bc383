# CloudNativePG adds the disruption budgets. Backups need your own object store, and are not set up here.
apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: driftline-postgres
spec:
  instances: 3
  imageName: ghcr.io/cloudnative-pg/postgresql:17
  bootstrap:
    initdb: {database: driftline, owner: driftline}
  postgresql:
    # The gateway commits a result's offset once its row is stored, so a failover must not lose the row.
    synchronous: {method: any, number: 1}
    parameters:
      # A full pool for each gateway, when KEDA runs as many as it may and one more is rolling in.
      max_connections: "500"
      shared_buffers: 2GB
      max_wal_size: 8GB
  resources:
    requests: {cpu: "2", memory: 8Gi}
    limits: {memory: 8Gi}
  storage: {size: 200Gi}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: driftline-postgres
spec:
  podSelector:
    matchLabels: {cnpg.io/cluster: driftline-postgres}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: gateway, app.kubernetes.io/part-of: driftline}
      ports: [{port: 5432}]
    - from:
        - podSelector:
            matchLabels: {cnpg.io/cluster: driftline-postgres}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: cnpg-system}
      ports: [{port: 5432}, {port: 8000}]
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports: [{port: 9187}]
