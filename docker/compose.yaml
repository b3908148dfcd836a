# Two SwMIs that share nothing but the broker. No secret has a default: `sh secrets.sh` writes them to .env.
name: swmi

x-swmi: &swmi
  build: { context: .., dockerfile: docker/Dockerfile }
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: [no-new-privileges:true]
  depends_on:
    postgres: { condition: service_healthy }
    kafka: { condition: service_healthy }

services:
  north:
    <<: *swmi
    ports: [127.0.0.1:8081:8080]
    volumes: [./north.yaml:/etc/swmi/swmi.yaml:ro]
    environment:
      DATABASE_PASSWORD: ${NORTH_DATABASE_PASSWORD:?run sh secrets.sh}
      OPERATOR_TOKEN: ${NORTH_OPERATOR_TOKEN:?run sh secrets.sh}
      STATION_TOKEN: ${NORTH_STATION_TOKEN:?run sh secrets.sh}
      PEER_SECRET: ${PEER_SECRET:?run sh secrets.sh}

  south:
    <<: *swmi
    ports: [127.0.0.1:8082:8080]
    volumes: [./south.yaml:/etc/swmi/swmi.yaml:ro]
    environment:
      DATABASE_PASSWORD: ${SOUTH_DATABASE_PASSWORD:?run sh secrets.sh}
      OPERATOR_TOKEN: ${SOUTH_OPERATOR_TOKEN:?run sh secrets.sh}
      STATION_TOKEN: ${SOUTH_STATION_TOKEN:?run sh secrets.sh}
      PEER_SECRET: ${PEER_SECRET:?run sh secrets.sh}

  postgres:
    image: postgres:18-alpine
    restart: unless-stopped
    volumes:
      - postgres:/var/lib/postgresql
      - ./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run sh secrets.sh}
      NORTH_DATABASE_PASSWORD: ${NORTH_DATABASE_PASSWORD:?run sh secrets.sh}
      SOUTH_DATABASE_PASSWORD: ${SOUTH_DATABASE_PASSWORD:?run sh secrets.sh}
    healthcheck:
      # Over TCP: while databases.sql runs, the server listens on its socket only.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, postgres]
      interval: 2s
      retries: 30

  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    volumes: [kafka:/var/lib/kafka/data]
    # One KAFKA_ setting makes the image drop all its defaults.
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LOG_RETENTION_HOURS: 24
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: 1
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, kafka:9092]
      interval: 10s
      timeout: 20s
      start_period: 60s

volumes:
  postgres:
  kafka:
