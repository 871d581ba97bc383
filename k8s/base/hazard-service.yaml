apiVersion: apps/v1
kind: Deployment
metadata:
  name: hazard-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: hazard-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: hazard-service}
    spec:
      containers:
        - name: service
          image: driftline/hazard-service
          ports: [{name: http, containerPort: 8081}]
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
  name: driftline-hazard-service
spec:
  selector: {app.kubernetes.io/name: hazard-service}
  ports: [{name: http, port: 8081, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: hazard-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: hazard-service}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: hazard-service
spec:
  scaleTargetRef: {name: hazard-service}
  triggers:
    - type: kafka
      name: submissions
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.submissions.v1
        consumerGroup: driftline.hazard-service
        lagThreshold: "10000"
        offsetResetPolicy: earliest
    - type: kafka
      name: source-hazards
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.source-hazards.v1
        consumerGroup: driftline.hazard-service.slow
        lagThreshold: "2000"
        offsetResetPolicy: earliest
    - type: kafka
      name: reassessments
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.reassessments.v1
        consumerGroup: driftline.hazard-service.earthquakes
        lagThreshold: "20"
        offsetResetPolicy: earliest
    - type: kafka
      name: analysis-plans
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.analysis-plans.v1
        consumerGroup: driftline.hazard-service.analyses
        lagThreshold: "5"
        offsetResetPolicy: earliest
