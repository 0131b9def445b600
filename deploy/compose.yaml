# Doorstep at http://localhost:8080, with its mail at http://localhost:8025.
# See "With Docker" in docs/operations.md.

name: doorstep

services:
  doorstep:
    build: ..
    environment:
      DATABASE_URL: postgres://doorstep:${POSTGRES_PASSWORD:?write it into .env}@postgres/doorstep
      DOORSTEP_SECRET_KEYS: ${SECRET_KEYS:?write it into .env}
      DOORSTEP_BASE_URL: ${BASE_URL:-http://localhost:8080}
      DOORSTEP_MAIL__SMTP_URL: ${SMTP_URL:-smtp://mailpit:1025?tls=none}
      DOORSTEP_TRUSTED_PROXIES: ${TRUSTED_PROXIES:-}
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      postgres: { condition: service_healthy }
    read_only: true
    restart: unless-stopped
    stop_grace_period: 30s

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: doorstep
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?write it into .env}
    healthcheck:
      # Over TCP: while the image sets itself up, a passing server answers on the socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=doorstep"]
      interval: 2s
      retries: 30
    volumes: ["database:/var/lib/postgresql/data"]
    restart: unless-stopped

  # It shows every link to whoever can reach it. Remove it once SMTP_URL is set.
  mailpit:
    image: axllent/mailpit
    ports: ["127.0.0.1:8025:8025"]

volumes:
  database:
