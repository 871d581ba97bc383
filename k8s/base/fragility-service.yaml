apiVersion: apps/v1
kind: Deployment
metadata:
  name: fragility-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: fragility-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: fragility-service}
    spec:
      containers:
        - name: service
          image: driftline/fragility-service
          ports: [{name: http, containerPort: 8082}]
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1Gi}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: driftline-fragility-service
spec:
  selector: {app.kubernetes.io/name: fragility-service}
  ports: [{name: http, port: 8082, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: fragility-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: fragility-service}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: fragility-service
spec:
  scaleTargetRef: {name: fragility-service}
  triggers:
    - type: kafka
      name: site-hazards
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.site-hazards.v1
        consumerGroup: driftline.fragility-service
        lagThreshold: "10000"
        offsetResetPolicy: earliest
    - type: kafka
      name: simulations
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.simulations.v1
        consumerGroup: driftline.fragility-service.slow
        lagThreshold: "2"
        offsetResetPolicy: earliest
    - type: kafka
      name: site-shaking
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.site-shaking.v1
        consumerGroup: driftline.fragility-service.earthquakes
        lagThreshold: "20"
        offsetResetPolicy: earliest
