.PHONY: test test-core test-lua test-wire lint

# What only some specs need does not keep the others from running.
SOME_WILL_FAIL = echo "The specs that need this will fail." >&2
BUSTED = PROSODY_SOURCE="$$(scripts/about-prosody source "$(ONE_PROSODY)")" \
	busted --lua="$$(command -v lua$(LUA_VERSION) || echo lua)" spec/lua

test: test-core test-lua test-wire ## Run every test

test-core: ## Test the rules, in Rust
	cargo test --locked --package muc-guard-core

# Only a debug build asserts that each push on Lua's stack is within the slots that were reserved.
test-lua: prosody build ## Test the Lua-facing API with busted, on the release build and on a debug build
	@scripts/need lua-busted
	$(BUSTED)
	cargo build --locked --target-dir target --package muc-guard-binding $(CARGO_LUA)
	NATIVE_CPATH='target/debug/lib?.so' $(BUSTED)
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
