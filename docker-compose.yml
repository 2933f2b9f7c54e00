# Put POSTGRES_PASSWORD (letters and digits) in a file named .env first; see docs/running.md.

x-rosterweb: &rosterweb
  build: .
  init: true
  restart: unless-stopped
  # Time for a running solve to hand over its best roster.
  stop_grace_period: 30s
  env_file: .env
  environment:
    DATABASE_URL: postgres://rosterweb:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/rosterweb
    REDIS_URL: redis://redis:6379/0
  volumes:
    - data:/data

services:
  web:
    <<: *rosterweb
    ports:
      - 127.0.0.1:8000:8000
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_healthy
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      start_period: 60s

  worker:
    <<: *rosterweb
    command: [rosterweb, worker]
    depends_on:
      web: # It migrates the database.
        condition: service_healthy

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: rosterweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, rosterweb]
      interval: 5s

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes"]
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  postgres:
  redis:
