# The services accept Prometheus and may reach DNS and Kafka. All else is refused, unless a policy below allows it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: driftline-services
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: driftline}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports: [{port: http}]
  egress:
    - ports: [{port: 9092}]
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: kube-system}
      ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
# The gateway also accepts the namespaces that are labelled as its clients, and may reach PostgreSQL.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: driftline-gateway
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gateway, app.kubernetes.io/part-of: driftline}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {driftline-client: "true"}
      ports: [{port: http}]
  egress:
    - ports: [{port: 5432}]
