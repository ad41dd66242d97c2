.PHONY: bench bench-core bench-wire

bench: bench-core bench-wire ## Run every benchmark; PEERS=folder adds livechat's modules

bench-core: ## Time the rules alone, with criterion
	cargo bench --locked --package muc-guard-core --bench rules

# Only the server is measured, so the client is built as for the tests. Its own code must keep up with a crowd, though.
bench-wire: build prosody ## Measure Prosody's whole process; CASES="floods 13" picks some
	@scripts/need openssl valgrind
	@scripts/get-ejabberd
	ulimit -n "$$(ulimit -Hn)" && cargo bench --locked --profile dev --package muc-guard-spec --bench wire \
		--config profile.dev.package.muc-guard-spec.opt-level=2 --config profile.dev.package.rustls.opt-level=2 -- $(CASES)
