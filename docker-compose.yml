# Three devices and their console. docs/guides/containers.md shows how to add a device or an app.

x-softbus: &softbus
  build:
    context: .
    args:
      NODE_IMAGE: ${NODE_IMAGE:-node:22-bookworm-slim}
  init: true
  cap_drop: [ALL]
  security_opt: [no-new-privileges]

x-device: &device
  <<: *softbus
  depends_on: { certs: { condition: service_completed_successfully } }
  healthcheck:
    test: [CMD-SHELL, 'softbus status | grep -q "  up  id"']
    interval: 10s
    timeout: 5s
    start_period: 30s

services:
  # Puts a key and a certificate in each volume, and ends. No other service mounts the authority.
  certs:
    <<: *softbus
    # It gives new volumes to the user node, and becomes that user before it touches a key.
    user: root
    cap_add: [CHOWN, SETGID, SETUID]
    command: certs phone tv watch --console --dir /certs
    volumes:
      - authority:/certs/_authority
      - console:/certs/_console
      - phone:/certs/phone
      - tv:/certs/tv
      - watch:/certs/watch

  phone:
    <<: *device
    command: device phone --interface eth0 --certs /data --allow-console --language ${SOFTBUS_LANGUAGE:-en-US}
    volumes: ['phone:/data']

  tv:
    <<: *device
    command: device tv --interface eth0 --certs /data --allow-console --language ${SOFTBUS_LANGUAGE:-en-US}
    volumes: ['tv:/data']

  watch:
    <<: *device
    command: device watch --interface eth0 --certs /data --allow-console --language ${SOFTBUS_LANGUAGE:-en-US}
    volumes: ['watch:/data']

  # Plays the demo, and then serves the console. Write "console" for "demo" to skip it.
  console:
    <<: *softbus
    depends_on:
      certs: { condition: service_completed_successfully }
      phone: { condition: service_started }
      tv: { condition: service_started }
      watch: { condition: service_started }
    command: demo --interface eth0 --certs /data --listen 0.0.0.0 --port ${SOFTBUS_CONSOLE_PORT:-7700}
    volumes: ['console:/data']
    ports: ['127.0.0.1:${SOFTBUS_CONSOLE_PORT:-7700}:${SOFTBUS_CONSOLE_PORT:-7700}']

volumes:
  authority:
  console:
  phone:
  tv:
  watch:
