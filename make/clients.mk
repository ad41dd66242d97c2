.PHONY: test-slixmpp test-clients lint-python

VENV := target/slixmpp
UNITTEST := env PLUGINS=$(PLUGINS) $(VENV)/bin/python -B -m unittest discover --verbose --start-directory spec/clients

# The copy says what the environment holds.
$(VENV)/requirements.txt: spec/clients/requirements.txt
	@scripts/need python3-venv
	@echo "Installing slixmpp into $(VENV)/"
	@/usr/bin/python3 -m venv --clear $(VENV)
	@$(VENV)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	@cp $< $@

test-slixmpp test-clients: LUA_VERSION = 5.4

test: test-slixmpp

test-slixmpp: build prosody $(VENV)/requirements.txt ## Test with slixmpp as the client, on Prosody 0.12 and 13
	@scripts/need openssl
	$(UNITTEST) --pattern test_slixmpp.py

test-clients: build prosody $(VENV)/requirements.txt ## Drive real Gajim and Dino (as root); SPEC=word picks some
	@scripts/need openssl
	@scripts/get-clients
	scripts/with-clients $(UNITTEST) --pattern test_desktop.py $(if $(SPEC),-k $(SPEC))
	@echo "The screenshots are in target/clients/results/"

lint: lint-python

lint-python:
	@scripts/need black flake8
	black --quiet --check --diff --line-length 120 spec/clients
	flake8 --max-line-length 120 spec/clients
