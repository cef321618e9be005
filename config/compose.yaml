# Give a list its source in listlore.toml, then:
#   DISCORD_TOKEN=... docker compose --file config/compose.yaml up --detach --build
name: listlore

services:
  listlore:
    build: ..
    restart: unless-stopped
    stop_grace_period: 60s # Replies in flight are finished first.
    environment:
      DISCORD_TOKEN: ${DISCORD_TOKEN:-}
      LISTLORE_HTTP_HOST: 0.0.0.0 # Inside the container. The port below is on the host's loopback.
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - data:/data
      - ./listlore.toml:/opt/listlore/config/listlore.toml:ro
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging:
      driver: local # Rotates its files.

volumes:
  data:
