.PHONY: bench-replay bench-shield bench-ceiling

REPLAY = cargo bench --locked --profile dev --package muc-guard-spec --bench replay

bench-replay: build prosody ## Replay the chat log LOG=path; FROM and SPAN are seconds, OPTIONS is Prosody's config
	$(REPLAY)

bench-shield: ## Show all of LOG to the shield, in simulated time
	$(REPLAY) -- shield

bench-ceiling: build prosody ## Time a quiet room beside 300 guests who send at their limit
	$(REPLAY) -- ceiling
