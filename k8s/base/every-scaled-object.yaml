apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: every
spec:
  pollingInterval: 10
  # Never zero: an earthquake should not wait for a pod to start.
  minReplicaCount: 1
  # A replica past DRIFTLINE_TOPICS_PARTITIONS would get no partition.
  maxReplicaCount: 12
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Each change rebalances the groups.
        scaleDown: {stabilizationWindowSeconds: 600}
