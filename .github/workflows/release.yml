# NOT YET RUN. Standbook has been built on Debian 12 only, so expect to mend this on its first run.
# It leaves unsigned installers as the run's artifacts, and publishes nothing.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read

jobs:
  debian:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: make package
      - uses: actions/upload-artifact@v4
        with: { name: debian, path: target/packages/*.deb, if-no-files-found: error }

  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, bundle: nsis, program: standbook.exe }
          - { os: macos-latest, bundle: dmg, program: standbook }
    runs-on: ${{ matrix.os }}
    defaults: { run: { shell: bash } }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: rustup default 1.95
      - run: npm --prefix ui ci && npm --prefix ui run build:tablet && npm --prefix ui run build:console
      - run: cargo build --release --locked --package standbook
      - run: npx --yes @tauri-apps/cli@2.13 icon src-tauri/icons/icon.svg
      - run: >-
          npx --yes @tauri-apps/cli@2.13 build --bundles ${{ matrix.bundle }}
          --config '{"bundle":{"active":true,"icon":["icons/icon.png","icons/icon.ico","icons/icon.icns"]}}'
      - run: node scripts/licences.mjs --notices >third-party-notices.txt
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          if-no-files-found: error
          path: |
            target/release/${{ matrix.program }}
            target/release/bundle/${{ matrix.bundle }}/*
            third-party-notices.txt

  android:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17 }
      - run: rustup default 1.95 && rustup target add aarch64-linux-android armv7-linux-androideabi
      - run: echo "NDK_HOME=$ANDROID_NDK_LATEST_HOME" >>"$GITHUB_ENV"
      - run: npm --prefix ui ci && npm --prefix ui run build:tablet
      - run: npx --yes @tauri-apps/cli@2.13 android init --ci
      - run: npx --yes @tauri-apps/cli@2.13 android build --apk --target aarch64 --target armv7
      - uses: actions/upload-artifact@v4
        with: { name: android, path: src-tauri/gen/android/app/build/outputs/apk, if-no-files-found: error }
