.PHONY: test test-core test-lua test-wire lint

# What only some specs need does not keep the others from running.
SOME_WILL_FAIL = echo "The specs that need this will fail." >&2

test: test-core test-lua test-wire ## Run every test

test-core: ## Test the rules, in Rust
	cargo test --locked --package muc-guard-core

test-lua: prosody build ## Test the Lua-facing API with busted
	@scripts/need lua-busted
	PROSODY_SOURCE="$$(scripts/about-prosody source "$(ONE_PROSODY)")" \
		busted --lua="$$(command -v lua$(LUA_VERSION) || echo lua)" spec/lua
	@$(SAY_PROSODY)

test-wire: prosody build need-luarocks ## Run the wire specs on Prosody 0.12 and 13, or on PROSODY; SPEC=word picks some
	@LUA_VERSION=$(LUA_VERSION) scripts/need lua-dbi-sqlite3 lua-dbi-postgresql postgresql || $(SOME_WILL_FAIL)
	@[ -d target/prosody/community ] \
		|| { echo "Missing: prosody-modules, or a link to it, at target/prosody/community." >&2; $(SOME_WILL_FAIL); }
	@LUA_VERSION=$(LUA_VERSION) scripts/test-wire $(SPEC)

lint: ## Check formatting, and run the linters
	@scripts/need lua-check shellcheck
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- --deny warnings
	luacheck --quiet lua spec demo docker converse/test
	shellcheck .ci/run scripts/*
