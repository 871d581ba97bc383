# The gateway's database is the primary of the CloudNativePG cluster, whose operator makes these secrets.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: DRIFTLINE_DATABASE_URL
              value: jdbc:postgresql://driftline-postgres-rw:5432/driftline?sslmode=verify-full&sslrootcert=/etc/postgres/ca.crt
              valueFrom: null
            - name: DRIFTLINE_DATABASE_USER
              valueFrom:
                secretKeyRef: {name: driftline-postgres-app, key: username}
            - name: DRIFTLINE_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: {name: driftline-postgres-app, key: password}
          volumeMounts:
            - {name: postgres-ca, mountPath: /etc/postgres, readOnly: true}
      volumes:
        - name: postgres-ca
          secret:
            secretName: driftline-postgres-ca
            items: [{key: ca.crt, path: ca.crt}]
