include make/prosody.mk

# The Lua that Prosody runs on: 5.4, 5.3 or 5.2.
LUA_VERSION ?= $(shell scripts/lua-version "$(PROSODY)")

PLUGINS := target/plugins
CARGO_LUA = --no-default-features --features lua$(subst .,,$(LUA_VERSION))

.DEFAULT_GOAL := build
.NOTPARALLEL:
.PHONY: build help clean

# The manifest tells `make install` and `make uninstall` which files are ours. The stamp says when, and for which Lua.
build: ## Build target/plugins/, a folder for Prosody's plugin_paths
	$(if $(filter 5.2 5.3 5.4,$(LUA_VERSION)),,$(error LUA_VERSION is "$(LUA_VERSION)", but must be 5.4, 5.3 or 5.2))
	@command -v cargo >/dev/null || { echo "cargo is not on PATH. Run make as a user who has Rust, then try again." >&2; exit 1; }
	cargo build --locked --release --target-dir target --package muc-guard-binding $(CARGO_LUA)
	@rm -rf $(PLUGINS) $(PLUGINS).lua5.?
	@cp -R lua $(PLUGINS)
	@cp LICENSE $(PLUGINS)/muc_guard/
	@cp target/release/libmuc_guard_native.so $(PLUGINS)/muc_guard/muc_guard_native.so
	@cd $(PLUGINS) && sums=$$(find * -type f | sort | xargs sha256sum) && echo "$$sums" >muc_guard/manifest
	@touch $(PLUGINS).lua$(LUA_VERSION)

clean: ## Remove all that was built or unpacked
	rm -rf target

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-18s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

include make/check.mk $(filter-out make/check.mk make/prosody.mk,$(wildcard make/*.mk))
