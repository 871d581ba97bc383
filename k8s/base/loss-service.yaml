apiVersion: apps/v1
kind: Deployment
metadata:
  name: loss-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: loss-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: loss-service}
    spec:
      containers:
        - name: service
          image: driftline/loss-service
          ports: [{name: http, containerPort: 8083}]
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: driftline-loss-service
spec:
  selector: {app.kubernetes.io/name: loss-service}
  ports: [{name: http, port: 8083, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: loss-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: loss-service}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: loss-service
spec:
  scaleTargetRef: {name: loss-service}
  triggers:
    - type: kafka
      name: damage-matrices
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.damage-matrices.v1
        consumerGroup: driftline.loss-service
        lagThreshold: "10000"
        offsetResetPolicy: earliest
    - type: kafka
      name: simulated-damage
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.simulated-damage.v1
        consumerGroup: driftline.loss-service.slow
        lagThreshold: "2"
        offsetResetPolicy: earliest
    - type: kafka
      name: event-damage
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.event-damage.v1
        consumerGroup: driftline.loss-service.earthquakes
        lagThreshold: "20"
        offsetResetPolicy: earliest
    - type: kafka
      name: analysis-tasks
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.analysis-tasks.v1
        consumerGroup: driftline.loss-service.analyses
        lagThreshold: "200"
        offsetResetPolicy: earliest
    - type: kafka
      name: range-tasks
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.range-tasks.v1
        consumerGroup: driftline.loss-service.ranges
        lagThreshold: "50"
        offsetResetPolicy: earliest
