.PHONY: test test-core test-lua test-wire lint

test: test-core test-lua test-wire ## Run every test

test-core: ## Test the rules, in Rust
	cargo test --locked --package muc-guard-core

test-lua: build prosody ## Test the Lua-facing API with busted
	@scripts/need lua-busted
	busted --lua=lua5.4 spec/lua

test-wire: build prosody ## Run the wire specs on Prosody 0.12 and 13; SPEC=word picks some
	@scripts/need lua-dbi-sqlite3 lua-dbi-postgresql postgresql
	cargo test --locked --package muc-guard-spec --no-fail-fast -- $(SPEC)

lint: ## Check formatting, and run the linters
	@scripts/need lua-check shellcheck
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- --deny warnings
	luacheck --quiet lua spec demo docker converse/test
	shellcheck .ci/run scripts/*
