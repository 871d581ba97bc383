global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - /run/driftline/alerts.yaml

# Docker's DNS gives every replica of a service. The job names are those that the ServiceMonitor gives on Kubernetes.
scrape_configs:
  - job_name: driftline-gateway
    metrics_path: /q/metrics
    authorization: {credentials_file: /run/driftline/token}
    dns_sd_configs: [{names: [gateway], type: A, port: 8080}]
  - job_name: driftline-hazard-service
    metrics_path: /q/metrics
    dns_sd_configs: [{names: [hazard-service], type: A, port: 8081}]
  - job_name: driftline-fragility-service
    metrics_path: /q/metrics
    dns_sd_configs: [{names: [fragility-service], type: A, port: 8082}]
  - job_name: driftline-loss-service
    metrics_path: /q/metrics
    dns_sd_configs: [{names: [loss-service], type: A, port: 8083}]
