# Not XMPP's usual ports, which a system Prosody may hold.
XMPP_PORT ?= 15222
HTTP_PORT ?= 15280

.PHONY: run

run: prosody build ## Start a demo server on loopback, with rooms to try and a web client
	@scripts/need openssl util-linux
	@# The page is an extra. Node is not installed for it, and the server starts without it.
	@if command -v node >/dev/null && command -v npm >/dev/null; then $(MAKE) --no-print-directory converse || true; fi
	@XMPP_PORT=$(XMPP_PORT) HTTP_PORT=$(HTTP_PORT) demo/run
