name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false

      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven

      - name: Install the system packages of the tests
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends qemu-user-static umockdev python3-venv zsh fish mandoc

      # The screens were recorded on 1.22.0, but Ledger repaired its publishing job only after that
      # tag, and renamed the files. So either name is taken, or else the next version.
      - name: Download Ledger's Ethereum app for the Nano S Plus
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          apps=$HOME/.cache/signbridge/apps
          mkdir -p "$apps"
          download() {
            gh release download "$1" --repo LedgerHQ/app-ethereum --pattern 'app-*nanos2*.elf' --output "$apps/ethereum.elf" --clobber
          }
          if ! download 1.22.0; then
            echo "::warning::Ethereum app 1.22.0 could not be downloaded, so the live tests run on 1.22.1."
            download 1.22.1
          fi
          sha256sum "$apps/ethereum.elf"

      - run: ./test

      - name: Require live cases on the Ethereum app
        run: grep -c '^Ethereum$' speculos-tests/target/live-cases.txt
