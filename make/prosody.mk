# Which Prosody the demo and the tests run on. Without either variable, Debian 12 and 13 unpack 0.12 and 13, and any
# other system uses the `prosody` on PATH.
#
#   PROSODY=/path/to/prosody         this one alone
#   PROSODY_SUITE=trixie-backports   that of a Debian suite alone

DEBIAN := $(shell scripts/debian-release)

ifdef PROSODY_SUITE
override PROSODY := $(CURDIR)/target/prosody/$(PROSODY_SUITE)/bin/prosody
LUA_VERSION ?= 5.4
else ifndef DEBIAN
PROSODY ?= $(shell command -v prosody)
endif
export PROSODY

# For what runs on one Prosody only.
ONE_PROSODY = $(or $(PROSODY),target/prosody/13/bin/prosody)
SAY_PROSODY = echo "These tests ran on Prosody $$(scripts/about-prosody version "$(ONE_PROSODY)")."

# Those in target/prosody/ run on Lua 5.4, whatever the system's own Prosody runs on.
ifeq ($(PROSODY),)
run test-lua test-wire test-browser bench-wire: LUA_VERSION = 5.4
endif

.PHONY: prosody

prosody: ## Unpack Prosody 0.12 and 13 into target/prosody/, or check the one in PROSODY
	@$(if $(or $(DEBIAN),$(PROSODY_SUITE),$(if $(PROSODY),,none)),scripts/get-prosody $(PROSODY_SUITE))
	@$(if $(PROSODY),scripts/about-prosody version "$(PROSODY)" >/dev/null)
