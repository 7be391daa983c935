# Put DISCORD_TOKEN in .env, then: docker compose up --detach --scale worker=2
x-shiftbot: &shiftbot
  build: .
  env_file: .env
  environment:
    REDIS_URL: redis://redis:6379
    SHIFTBOT_HTTP_PORT: '9464'
  depends_on:
    redis:
      condition: service_healthy
  healthcheck:
    # The image has neither curl nor wget.
    test: ['CMD', 'node', '-e', 'fetch("http://127.0.0.1:9464/health").then(({ ok }) => process.exit(ok ? 0 : 1))']
    interval: 15s
    timeout: 5s
    start_period: 30s
  init: true
  read_only: true
  cap_drop: [ALL]
  # Compose does not restart an unhealthy container, so Shiftbot exits when it cannot recover by itself.
  restart: unless-stopped

services:
  bot:
    <<: *shiftbot
    command: [bot]

  worker:
    <<: *shiftbot
    command: [worker]

  redis:
    image: redis:7-alpine
    command: [redis-server, --appendonly, 'yes', --maxmemory-policy, noeviction]
    volumes:
      - redis:/data
    healthcheck:
      test: ['CMD', 'redis-cli', 'ping']
      interval: 5s
    restart: unless-stopped

volumes:
  redis:
