# Three devices and their console. docs/guides/kubernetes.md shows how to make the image and the Secrets.

# Its name stands for the address of every device, which is how they meet without multicast.
apiVersion: v1
kind: Service
metadata:
  name: softbus
spec:
  clusterIP: None
  # A device that fails a probe is still one to link with.
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: softbus, app.kubernetes.io/component: device }
  ports:
    - { name: link, port: 7400 }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: device
spec:
  serviceName: softbus
  replicas: 3
  podManagementPolicy: Parallel
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: softbus
      app.kubernetes.io/component: device
      app.kubernetes.io/instance: device
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The pod's first process then collects those that an app leaves behind.
      shareProcessNamespace: true
      terminationGracePeriodSeconds: 15
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      initContainers:
        # Only this container sees the other devices' keys. The one that runs apps gets its own.
        - name: identity
          image: &image softbus:local
          command:
            - sh
            - -ec
            - |
              if [ ! -e "/secret/$POD.key.pem" ]; then
                echo "The Secret has no certificate for $POD. Run \"softbus certs --secret\" again with every pod's name, and apply it." >&2
                exit 1
              fi
              umask 077
              mkdir -p /data/identity
              for file in key.pem certificate.pem authority.pem; do
                cat "/secret/$POD.$file" > "/data/identity/$file"
              done
          env: &env
            - { name: POD, valueFrom: { fieldRef: { fieldPath: metadata.name } } }
          terminationMessagePolicy: FallbackToLogsOnError
          securityContext: &confined
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: certificates, mountPath: /secret, readOnly: true }
            - { name: data, mountPath: /data }
      containers:
        - name: device
          image: *image
          args:
            - device
            - $(POD)
            - --interface=eth0
            - --port=7400
            - --peer=softbus:7400
            - --certs=/data/identity
            - --allow-console
            - --install=/opt/softbus/devices/cast
            - --grant
          env: *env
          ports:
            - { name: link, containerPort: 7400 }
          # A hung device's port still accepts connections, so these ask the device itself.
          startupProbe:
            exec: &isUp
              command: [softbus, status, --until, '  up  id', --timeout, '3000']
            periodSeconds: 3
            timeoutSeconds: 10
            failureThreshold: 40
          readinessProbe: { exec: *isUp, periodSeconds: 15, timeoutSeconds: 10, failureThreshold: 1 }
          livenessProbe: { exec: *isUp, periodSeconds: 30, timeoutSeconds: 10, failureThreshold: 3 }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
          terminationMessagePolicy: FallbackToLogsOnError
          securityContext: *confined
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: certificates, secret: { secretName: softbus, defaultMode: 288 } } # 0440
        - { name: tmp, emptyDir: {} }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 1Gi }
---
# It listens on its pod's loopback, which only "kubectl port-forward" reaches.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: console
spec:
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: softbus
      app.kubernetes.io/component: console
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: console
          image: softbus:local
          args: [console, --peer=softbus:7400, --certs=/secret, --port=7700]
          readinessProbe:
            exec:
              command: [node, -e, "fetch('http://127.0.0.1:7700/').then(() => process.exit())"]
            periodSeconds: 15
            timeoutSeconds: 10
          resources:
            requests: { cpu: 50m, memory: 128Mi }
          terminationMessagePolicy: FallbackToLogsOnError
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: certificate, mountPath: /secret, readOnly: true }
      volumes:
        - { name: certificate, secret: { secretName: softbus-console, defaultMode: 288 } } # 0440
