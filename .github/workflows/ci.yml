name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's Chromium, which Ubuntu has only as a snap. The tests kill processes, so one must reap them.
    container:
      image: node:20-bookworm
      options: --init
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          # The upgrade tests build earlier releases from the history.
          fetch-depth: 0
      - name: Let git read the checkout, which another user owns
        run: git config --global --add safe.directory '*'
      - name: Install npm 11, whose flags the package tests use
        run: npm install --global npm@11
      - run: bash .ci/run
