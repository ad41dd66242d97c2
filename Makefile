# The Lua that Prosody runs on: 5.4, 5.3 or 5.2.
LUA_VERSION ?= 5.4

PLUGINS := target/plugins
CARGO_LUA = --no-default-features --features lua$(subst .,,$(LUA_VERSION))

.DEFAULT_GOAL := build
.NOTPARALLEL:
.PHONY: build help clean prosody

build: ## Build target/plugins/, a folder for Prosody's plugin_paths
	cargo build --locked --release --package muc-guard-binding $(CARGO_LUA)
	@rm -rf $(PLUGINS)
	@cp -R lua $(PLUGINS)
	@cp target/release/libmuc_guard_native.so $(PLUGINS)/muc_guard/muc_guard_native.so

prosody: ## Unpack Prosody 0.12 and 13 into target/prosody/, apart from any on the system
	@scripts/get-prosody

clean: ## Remove all that was built or unpacked
	rm -rf target

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-14s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

include make/check.mk $(filter-out make/check.mk,$(wildcard make/*.mk))
