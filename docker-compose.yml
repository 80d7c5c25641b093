# cp .env.example .env, fill it in, then: docker compose up --build --scale worker=3

x-paybatch: &paybatch
  build: .
  init: true
  restart: unless-stopped
  # Longer than PAYBATCH_SHUTDOWN_SECONDS, so that chunks in hand can finish.
  stop_grace_period: 20s
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
  healthcheck:
    test:
      [CMD, node, -e, "fetch('http://127.0.0.1:3000/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
    interval: 10s
    timeout: 5s
    start_period: 30s

x-settings: &settings
  DATABASE_URL: postgres://paybatch:${POSTGRES_PASSWORD:?set it in .env}@postgres/paybatch
  REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis
  PAYBATCH_ENCRYPTION_KEY: ${PAYBATCH_ENCRYPTION_KEY:?set it in .env}
  PAYBATCH_PREVIOUS_ENCRYPTION_KEY: ${PAYBATCH_PREVIOUS_ENCRYPTION_KEY:-}

services:
  api:
    <<: *paybatch
    command: [api]
    environment:
      <<: *settings
      PAYBATCH_API_KEY: ${PAYBATCH_API_KEY:?set it in .env}
      PAYBATCH_PUBLIC_URL: ${PAYBATCH_PUBLIC_URL:-}
      PAYBATCH_TRUSTED_PROXIES: ${PAYBATCH_TRUSTED_PROXIES:-}
    ports: ['127.0.0.1:3000:3000']

  worker:
    <<: *paybatch
    command: [worker]
    environment:
      <<: *settings
      PAYBATCH_WORKER_PORT: '3000'

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: >-
      postgres -c max_connections=200 -c shared_buffers=1GB -c max_wal_size=4GB -c random_page_cost=1.1
      -c log_error_verbosity=terse -c log_min_error_statement=panic
    shm_size: 256mb
    environment:
      POSTGRES_USER: paybatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP: while it sets itself up, the image's server listens on its socket alone.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, paybatch]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      [
        redis-server,
        --maxmemory-policy,
        noeviction,
        --appendonly,
        'yes',
        --requirepass,
        '${REDIS_PASSWORD:?set it in .env}',
      ]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes: ['redis:/data']
    healthcheck:
      test: [CMD-SHELL, 'redis-cli ping | grep -q PONG']
      interval: 5s
      retries: 12

volumes:
  postgres:
  redis:
