# Prosody with muc-guard. Build it from the root of the project:
#
#   docker build --file docker/Dockerfile --tag muc-guard .

# Both must be the same release of Debian, as the library needs the C library that it was built against.
ARG RUST_IMAGE=docker.io/library/rust:1-trixie
ARG BASE_IMAGE=docker.io/library/debian:trixie-slim

FROM ${RUST_IMAGE} AS build
WORKDIR /src
COPY . .
RUN make install LUA_VERSION=5.4 PLUGIN_DIR=/plugins

FROM ${BASE_IMAGE}
# The user comes first, so that its ID is the same in every build and a volume stays readable.
# prosody-modules has muc_moderation, which purges need.
# The packages make a private key, which must not be shared by all who run this image.
RUN groupadd --gid 5222 prosody \
	&& useradd --uid 5222 --gid prosody --home-dir /var/lib/prosody --shell /usr/sbin/nologin prosody \
	&& apt-get update \
	&& DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
		ca-certificates lua-dbi-postgresql lua-dbi-sqlite3 lua-readline lua-unbound openssl prosody prosody-modules \
	&& rm -rf /var/lib/apt/lists/* /etc/ssl/private/* /etc/ssl/certs/ssl-cert-snakeoil.pem \
		/etc/prosody/certs /etc/prosody/conf.avail /etc/prosody/conf.d \
	&& mkdir /etc/prosody/conf.d \
	&& install -d -o prosody -g prosody -m 750 /var/lib/prosody
COPY --from=build /plugins /usr/local/lib/prosody/modules
COPY --chmod=644 docker/prosody.cfg.lua /etc/prosody/
COPY --chmod=755 docker/entrypoint docker/healthcheck /usr/local/bin/

USER 5222:5222
VOLUME /var/lib/prosody
EXPOSE 5222 5269
HEALTHCHECK --interval=30s --timeout=10s --start-period=15s CMD ["healthcheck"]
ENTRYPOINT ["entrypoint"]
CMD ["prosody", "-F"]
