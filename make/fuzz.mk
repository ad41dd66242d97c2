.PHONY: fuzz lint-fuzz

FUZZ_TARGETS ?= $(basename $(notdir $(wildcard fuzz/fuzz_targets/*.rs)))
FUZZ_SECONDS ?= 30

CARGO_FUZZ := target/tools/bin/cargo-fuzz

$(CARGO_FUZZ):
	cargo install --locked --debug --root target/tools cargo-fuzz@0.13.2

# The core forbids unsafe code, so it needs no sanitizer, and without one stable Rust will do.
fuzz: $(CARGO_FUZZ) ## Fuzz the parsers; FUZZ_TARGETS picks some, and each runs for FUZZ_SECONDS
	@scripts/need g++
	@set -e; for target in $(FUZZ_TARGETS); do \
		echo "Fuzzing $$target"; \
		case $$target in history | listeners | notes | record) seeds=spec/samples ;; *) seeds= ;; esac; \
		mkdir -p target/fuzz/corpus/$$target; \
		$(CARGO_FUZZ) run --sanitizer none --debug-assertions --target-dir target/fuzz \
			$$target target/fuzz/corpus/$$target $$seeds -- \
			-dict=fuzz/words.dict -max_total_time=$(FUZZ_SECONDS) -timeout=10 -verbosity=0 -print_final_stats=1; \
	done

lint: lint-fuzz

lint-fuzz:
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo clippy --locked --no-default-features --manifest-path fuzz/Cargo.toml --target-dir target -- --deny warnings
