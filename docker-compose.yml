# Redis, a server and a planning worker. The server's log shows the first admin key:
#   docker compose up -d && docker compose logs server
services:
  redis:
    image: redis:7
    command: ['redis-server', '/etc/redis/fullhouse.conf']
    restart: unless-stopped
    volumes:
      - ./config/redis.conf:/etc/redis/fullhouse.conf:ro
      - redis-data:/data
    healthcheck:
      test: ['CMD-SHELL', 'redis-cli ping | grep -q PONG']
      interval: 2s
      retries: 60

  server:
    build: .
    command: ['serve', '--host', '0.0.0.0', '--no-worker']
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      REDIS_URL: redis://redis:6379
      FULLHOUSE_ADMIN_KEY: ${FULLHOUSE_ADMIN_KEY:-}
    ports:
      - '127.0.0.1:3000:3000'
    depends_on:
      redis:
        condition: service_healthy
    healthcheck:
      test:
        ['CMD', 'node', '-e', "fetch('http://127.0.0.1:3000/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 5s

  worker:
    build: .
    command: ['worker']
    init: true
    restart: unless-stopped
    environment:
      REDIS_URL: redis://redis:6379
    depends_on:
      redis:
        condition: service_healthy

volumes:
  redis-data:
