# One image with all three programs. With no command it runs `scriptstore serve` on the volume /data.

FROM node:22-bookworm-slim AS node

FROM rust:1.95-bookworm AS build
COPY --from=node /usr/local /opt/node
ENV PATH=/opt/node/bin:$PATH
WORKDIR /source
COPY . .
# Without the console the build only warns, so look for it.
RUN --mount=type=cache,target=/usr/local/cargo/registry --mount=type=cache,target=/source/target \
    cargo build --release --locked \
    && grep -q index.html target/release/build/scriptstore-admin-*/out/console.rs \
    && install -D -t /programs target/release/scriptstore target/release/scriptstore-admin target/release/scriptstore-edge

FROM debian:bookworm-slim
# curl is for health checks.
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home scriptstore \
    && install -d -o scriptstore -m 700 /data
COPY --from=build /programs /usr/local/bin
USER 10001
WORKDIR /data
VOLUME /data
ENV SCRIPTSTORE_DATA_DIR=/data SCRIPTSTORE_ADMIN_LISTEN=0.0.0.0:8081 SCRIPTSTORE_EDGE_LISTEN=0.0.0.0:8080
EXPOSE 8080 8081
CMD ["scriptstore", "serve"]
