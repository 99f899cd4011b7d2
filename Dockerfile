# The single executable on Debian. docs/container.md has how to run it.
ARG BUILDER=node:24-bookworm
ARG BASE=debian:bookworm-slim

FROM ${BUILDER} AS build
WORKDIR /src
COPY . .
RUN npm run build:binary

FROM ${BASE}
RUN useradd --uid 10001 --user-group --no-create-home trivium && install -d -o trivium -g trivium -m 700 /data
COPY --from=build /src/.binary/trivium /usr/local/bin/trivium
USER 10001:10001
WORKDIR /data
ENV TRIVIUM_DATA=/data TRIVIUM_HOST=0.0.0.0
VOLUME /data
EXPOSE 8080 29536
# An upgrade comes before the first answer, and may take minutes.
HEALTHCHECK --interval=30s --timeout=10s --start-period=10m CMD ["trivium", "health"]
ENTRYPOINT ["trivium"]
CMD ["serve"]
