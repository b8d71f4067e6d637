# Each of the first five installs what it needs on Debian 12, given Rust and Node.
.PHONY: demo test bench package check-android pages

demo:
	scripts/setup build
	$(MAKE) pages
	cargo build --workspace --locked
	scripts/demo

# Clippy lints the workspace, with warnings denied, as it is compiled. `cargo clippy` would go through every dependency
# a second time.
test: export RUSTC_WORKSPACE_WRAPPER = clippy-driver
test: export CLIPPY_ARGS = --deny=warnings
test:
	scripts/setup test
	node scripts/licences.mjs
	cargo fmt --all --check
	npm --prefix ui run lint
	npm --prefix ui run check
	npm --prefix ui test
	$(MAKE) pages
	cargo build --workspace --all-targets --locked
	cargo test --workspace --locked --no-fail-fast
	STANDBOOK_TEST_DATABASE=postgres cargo test --workspace --locked --test chain -- --skip simulation --skip fuzz
	node --test --test-concurrency=1 tests/console/*.test.mjs tests/window/*.test.mjs

bench:
	scripts/setup bench
	$(MAKE) pages
	cargo build --release --workspace --bins --bench '*' --locked
	STANDBOOK_PROFILE=release node --test tests/window/next-stem.bench.mjs; window=$$?; \
		cargo bench --workspace --bench '*' --locked --no-fail-fast && exit $$window

package:
	scripts/setup build
	$(MAKE) pages
	cargo build --release --workspace --locked
	scripts/package

check-android:
	scripts/setup android
	npm --prefix ui run build:tablet
	scripts/check-android

# The programs embed the pages, so these come first.
pages:
	npm --prefix ui run build:tablet
	npm --prefix ui run build:console
