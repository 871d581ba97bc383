apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gateway}
    spec:
      containers:
        - name: service
          image: driftline/gateway
          ports: [{name: http, containerPort: 8080}]
          resources:
            requests: {cpu: "1", memory: 2Gi, ephemeral-storage: 24Gi}
            limits: {memory: 2Gi}
          env:
            - name: DRIFTLINE_DATABASE_URL
              valueFrom:
                secretKeyRef: {name: driftline-database, key: url}
            - name: DRIFTLINE_DATABASE_USER
              valueFrom:
                secretKeyRef: {name: driftline-database, key: username}
            - name: DRIFTLINE_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: {name: driftline-database, key: password}
            - name: DRIFTLINE_AUTH_KEYS_FILE
              value: /etc/driftline/keys
          volumeMounts:
            - {name: keys, mountPath: /etc/driftline, readOnly: true}
          # Requests still arrive until the Service has dropped the pod.
          lifecycle:
            preStop:
              sleep: {seconds: 5}
      volumes:
        - name: keys
          secret: {secretName: driftline-keys}
        # Uploads are spooled here. It must exceed DRIFTLINE_UPLOAD_SPOOL_BYTES, 8 GB, by the forms that are read at once.
        - name: tmp
          emptyDir: {sizeLimit: 24Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: driftline-gateway
spec:
  selector: {app.kubernetes.io/name: gateway}
  ports: [{name: http, port: 8080, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: gateway
spec:
  scaleTargetRef: {name: gateway}
  triggers:
    - type: kafka
      name: loss-valuations
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.loss-valuations.v1
        consumerGroup: driftline.gateway.loss-valuations
        lagThreshold: "10000"
        offsetResetPolicy: earliest
    - type: kafka
      name: failures
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.failures.v1
        consumerGroup: driftline.gateway.failures
        lagThreshold: "10000"
        offsetResetPolicy: earliest
    - type: kafka
      name: earthquakes
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.earthquakes.v1
        consumerGroup: driftline.gateway.earthquakes
        lagThreshold: "20"
        offsetResetPolicy: earliest
    - type: kafka
      name: observations
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.observations.v1
        consumerGroup: driftline.gateway.observations
        lagThreshold: "10000"
        offsetResetPolicy: earliest
    - type: kafka
      name: event-losses
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.event-losses.v1
        consumerGroup: driftline.gateway.event-losses
        lagThreshold: "20"
        offsetResetPolicy: earliest
    - type: kafka
      name: task-results
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: driftline.task-results.v1
        consumerGroup: driftline.gateway.task-results
        lagThreshold: "200"
        offsetResetPolicy: earliest
