# The secrets come from a file called .env beside this one: see docs/deployment.md.
name: soapstone

services:
  app:
    build: .
    init: true
    restart: unless-stopped
    # Longer than SOAPSTONE_SHUTDOWN_GRACE_MS.
    stop_grace_period: 30s
    # For a reverse proxy on this machine.
    ports:
      - "127.0.0.1:3000:3000"
    env_file: .env
    environment:
      DATABASE_URL: postgresql://soapstone:${POSTGRES_PASSWORD:?set it in .env, with openssl rand -hex 24}@database:5432/soapstone
      SOAPSTONE_SECRET_KEY: ${SOAPSTONE_SECRET_KEY:?set it in .env, with openssl rand -hex 32}
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: soapstone
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, with openssl rand -hex 24}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the first start runs a temporary server on the socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "soapstone"]
      interval: 5s
      retries: 12

volumes:
  database:
