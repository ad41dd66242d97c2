.PHONY: bench-replay bench-shield bench-spam bench-ceiling

REPLAY = cargo bench --locked --profile dev --package muc-guard-spec --bench replay
SIMULATE = $(REPLAY) --quiet --config profile.dev.package.muc-guard-core.opt-level=2

bench-replay: build prosody ## Replay the chat log LOG=path; FROM and SPAN are seconds, OPTIONS is Prosody's config
	$(REPLAY)

bench-shield: ## Show all of LOG to the shield, in simulated time
	$(SIMULATE) -- shield

bench-spam: ## Replay the labelled LOG through the filters, and count the accounts that first speak after FROM
	$(SIMULATE) -- spam

bench-ceiling: build prosody ## Time a quiet room beside 300 guests who send at their limit
	$(REPLAY) -- ceiling
