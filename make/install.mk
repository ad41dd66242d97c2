.PHONY: install uninstall dist rock need-luarocks lint-docker test-lua-versions test-docker

# Debian's prosody.cfg.lua has this folder in plugin_paths, and a Prosody built from source always looks there.
PLUGIN_DIR ?= /usr/local/lib/prosody/modules
DIST_DIR ?= target/dist
export DESTDIR PLUGIN_DIR DIST_DIR

VERSION = $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILT := $(PLUGINS).lua$(LUA_VERSION)

# Unlike `build`, this needs no cargo if nothing has changed, and under sudo it builds as the user.
$(BUILT): Makefile Cargo.toml Cargo.lock LICENSE $(shell find lua rust)
	@scripts/without-sudo make -C "$$PWD" --no-print-directory build LUA_VERSION=$(LUA_VERSION) PLUGINS=$(PLUGINS)

install: $(BUILT) ## Install into PLUGIN_DIR, below DESTDIR if that is set
	@scripts/plugins install $(PLUGINS)

uninstall: ## Remove from PLUGIN_DIR what `make install` put there
	@scripts/plugins uninstall

dist: $(BUILT) ## Pack a tarball to unpack into a plugin path, into target/dist/
	@scripts/pack tarball $(PLUGINS) $(VERSION) $(LUA_VERSION)

rock: $(BUILT) ## Pack a rock for `prosodyctl install`, into target/dist/
	@scripts/pack rock $(PLUGINS) $(VERSION) $(LUA_VERSION)

need-luarocks:
	@scripts/need luarocks liblua$(LUA_VERSION)-dev || $(SOME_WILL_FAIL)

lint: lint-docker
lint-docker:
	@scripts/need shellcheck
	shellcheck docker/entrypoint docker/healthcheck

test-lua-versions: ## Build for Lua 5.2, 5.3 and 5.4, and load each build in each Lua
	@scripts/need lua5.2 lua5.3 lua5.4
	@for lua in 5.2 5.3 5.4; do $(MAKE) --no-print-directory build LUA_VERSION=$$lua PLUGINS=target/plugins-$$lua || exit; done
	@for lua in 5.2 5.3 5.4; do lua$$lua spec/tests/install/lua_versions.lua $$(find lua -name '*.lua') || exit; done

test-docker: ## Build the image with buildah on a debootstrap base, and run it (as root)
	@scripts/need buildah debootstrap debian-archive-keyring openssl
	scripts/test-docker
