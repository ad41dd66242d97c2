NPM_PACKAGES := converse/node_modules/.package-lock.json

.PHONY: converse node test-browser lint-converse

converse: $(NPM_PACKAGES) ## Build the Converse.js plugin, target/converse/muc-guard.js
	@cd converse && npm run --silent build

test: test-browser

test-browser: prosody build converse ## Test the Converse.js plugin and the demo in Chromium
	@scripts/need openssl procps util-linux
	@[ -n "$(CHROMIUM)" ] || command -v chromium >/dev/null || scripts/need chromium fonts-dejavu-core
	cd converse && npm test --silent
	@$(SAY_PROSODY)

lint: lint-converse

lint-converse: $(NPM_PACKAGES) ## Type-check and lint the Converse.js plugin, and lint the demo
	@scripts/need shellcheck
	cd converse && npm run --silent lint
	shellcheck demo/run

# Any Node from 18.19 will do, so Debian's is installed only where there is none.
node:
	@command -v node >/dev/null || scripts/need nodejs
	@command -v npm >/dev/null || scripts/need npm

# Converse depends on a folder inside itself, which Debian's npm 9.2 can install only as a link.
$(NPM_PACKAGES): converse/package.json converse/package-lock.json | node
	@echo "Installing npm packages into converse/node_modules/"
	@cd converse && npm ci --include=dev --install-links=false --ignore-scripts --no-audit --no-fund --loglevel=error
