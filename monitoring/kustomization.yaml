apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - alerts.yaml

# Grafana's sidecar loads the ConfigMaps that have this label.
configMapGenerator:
  - name: driftline-dashboard
    files: [driftline.json=dashboard.json]
    options:
      disableNameSuffixHash: true
      labels: {grafana_dashboard: "1"}
