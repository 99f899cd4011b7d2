services:
  trivium:
    build: .
    # Process 1 would ignore a signal that comes before the server has started, or during a command.
    init: true
    restart: unless-stopped
    # Only this machine can connect, until you take 127.0.0.1 away or put a proxy in front.
    ports:
      - 127.0.0.1:8080:8080
      - 127.0.0.1:29536:29536
    environment:
      TRIVIUM_PUBLIC_URL: http://127.0.0.1:8080
    volumes:
      - data:/data
    # After deletions, a stop rewrites the database.
    stop_grace_period: 10m
    cap_drop: [ALL]
    security_opt: [no-new-privileges]

volumes:
  data:
