name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs chromium-headless-shell, which Debian has and Ubuntu lacks. This image is
    # Debian with the oldest supported Python. It has git, so the checkout is a real repository,
    # which the install from a git URL needs.
    container:
      image: python:3.11-bookworm
      # Reaps the processes that the tests' browsers and servers leave behind.
      options: --init
    steps:
      - uses: actions/checkout@v4
        with:
          # .ci/run has pip clone this checkout, and that never ends if the checkout is shallow.
          fetch-depth: 0
      - run: .ci/run
