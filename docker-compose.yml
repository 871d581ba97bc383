# Driftline on one machine, with its monitoring. See docs/deployment.md.
#   docker compose up --build --detach --wait
#   docker compose logs setup      shows the operator key and Grafana's password
name: driftline

x-service: &service
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  stop_grace_period: 60s

x-environment: &environment
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092

x-calculating: &calculating
  <<: *service
  environment: *environment
  tmpfs: ["/tmp:exec,mode=1777,size=64m"]
  depends_on:
    kafka: {condition: service_healthy}

x-after-setup: &after-setup
  setup: {condition: service_completed_successfully}

services:
  setup:
    image: busybox:1.37
    command: [sh, /source/docker/setup, /volumes]
    network_mode: none
    volumes:
      - ./docker/setup:/source/docker/setup:ro
      - ./monitoring:/source/monitoring:ro
      - operator-key:/volumes/operator
      - postgres-setup:/volumes/postgres
      - gateway-setup:/volumes/gateway
      - grafana-setup:/volumes/grafana
      - prometheus-setup:/volumes/prometheus

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    ports: ["127.0.0.1:${DRIFTLINE_KAFKA_PORT:-9094}:9094"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: INTERNAL://:9092,CONTROLLER://localhost:9093,HOST://:9094
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:9092,HOST://127.0.0.1:${DRIFTLINE_KAFKA_PORT:-9094}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT,HOST:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9092"]
      interval: 5s
      start_period: 60s

  postgres:
    image: postgres:17.9
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_USER: driftline
      POSTGRES_DB: driftline
      POSTGRES_PASSWORD_FILE: /run/driftline/password
    volumes: ["postgres:/var/lib/postgresql/data", "postgres-setup:/run/driftline:ro"]
    depends_on: *after-setup
    healthcheck:
      # Over TCP, which the image's first, temporary server does not open.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=driftline]
      interval: 5s
      start_period: 60s

  gateway:
    <<: *service
    image: driftline/gateway:0.1.0
    build: {context: ., target: gateway}
    ports: ["127.0.0.1:${DRIFTLINE_PORT:-8080}:8080"]
    environment:
      <<: *environment
      DRIFTLINE_DATABASE_URL: jdbc:postgresql://postgres:5432/driftline
      DRIFTLINE_AUTH_KEYS_FILE: /run/driftline/keys
      QUARKUS_CONFIG_LOCATIONS: /run/driftline/database.properties
    # Uploads are spooled to /tmp, so it is on disk and not in memory.
    volumes: [/tmp, "gateway-setup:/run/driftline:ro"]
    depends_on:
      <<: *after-setup
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}

  hazard-service:
    <<: *calculating
    image: driftline/hazard-service:0.1.0
    build: {context: ., target: hazard-service}

  fragility-service:
    <<: *calculating
    image: driftline/fragility-service:0.1.0
    build: {context: ., target: fragility-service}

  loss-service:
    <<: *calculating
    image: driftline/loss-service:0.1.0
    build: {context: ., target: loss-service}

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:${DRIFTLINE_PROMETHEUS_PORT:-9090}:9090"]
    volumes:
      - ./docker/prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - prometheus-setup:/run/driftline:ro
      - prometheus:/prometheus
    depends_on: *after-setup

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:${DRIFTLINE_GRAFANA_PORT:-3000}:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/driftline/password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/driftline/dashboards/driftline.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_NEWS_NEWS_FEED_ENABLED: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
    volumes:
      - ./docker/grafana/datasources.yaml:/etc/grafana/provisioning/datasources/driftline.yaml:ro
      - ./docker/grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/driftline.yaml:ro
      - ./monitoring/dashboard.json:/etc/driftline/dashboards/driftline.json:ro
      - grafana-setup:/run/driftline:ro
      - grafana:/var/lib/grafana
    depends_on: *after-setup

volumes:
  kafka:
  postgres:
  prometheus:
  grafana:
  operator-key:
  postgres-setup:
  gateway-setup:
  grafana-setup:
  prometheus-setup:
