# Set POSTGRES_PASSWORD, and for anything but a trial MVPORTAL_URL, MVPORTAL_PROXIES and EMAIL_URL: docs/deployment.md.

x-portal: &portal
  # `migrate` builds it. Several services that build one tag at once fail, and no registry has it.
  image: mvportal
  pull_policy: never
  init: true
  restart: unless-stopped
  volumes:
    - portal:/data
  environment:
    DATABASE_URL: postgres://portal:${POSTGRES_PASSWORD:?choose one, of letters and digits}@postgres/portal
    REDIS_URL: redis://redis/0
    EMAIL_URL: ${EMAIL_URL:-}
    MVPORTAL_FROM_EMAIL: ${MVPORTAL_FROM_EMAIL:-portal@localhost}
    MVPORTAL_URL: ${MVPORTAL_URL:-http://127.0.0.1:8000}
    MVPORTAL_PROXIES: ${MVPORTAL_PROXIES:-0}
    MVPORTAL_PUBLISHED_ON_LOOPBACK: "1"
    MVPORTAL_HSTS_PRELOAD: ${MVPORTAL_HSTS_PRELOAD:-1}
    MVPORTAL_LOG_LEVEL: INFO
    MVPORTAL_ALIVE_FILE: /tmp/alive
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

x-alive: &alive
  test: ["CMD-SHELL", "find /tmp/alive -mmin -1 | grep -q ."]
  interval: 30s
  start_period: 60s

services:
  migrate:
    <<: *portal
    build: .
    pull_policy: build
    command: ["migrate"]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *portal
    command: ["web", "--host", "0.0.0.0", "--port", "8000"]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 30s
      start_period: 60s

  # Certificates have their own worker, so that nothing long holds them up.
  quick-worker:
    <<: *portal
    command: ["worker", "quick"]
    healthcheck: *alive

  background-worker:
    <<: *portal
    command: ["worker", "background"]
    healthcheck: *alive

  calculations-worker:
    <<: *portal
    command: ["worker", "calculations"]
    healthcheck: *alive

  scheduler:
    <<: *portal
    command: ["scheduler"]
    healthcheck: *alive

  postgres:
    image: postgres:16
    restart: unless-stopped
    environment:
      POSTGRES_USER: portal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose one, of letters and digits}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "portal"]
      interval: 5s

  # Jobs are rows in PostgreSQL, so Redis keeps nothing on disk.
  redis:
    image: redis:7
    restart: unless-stopped
    command: ["redis-server", "--save", ""]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

volumes:
  portal:
  postgres:
