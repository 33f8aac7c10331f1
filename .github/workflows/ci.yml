name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  run:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      # The code is formatted and linted with this release's clang 14.
      image: debian:12
      # .ci/debian13 mounts and enters a second system, and the thread sanitizer needs setarch.
      options: --privileged
    steps:
      # With git, the checkout is a clone, from which a test installs.
      - name: Install git
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends git ca-certificates
          git config --global --add safe.directory '*'
      - uses: actions/checkout@v4
      - run: .ci/run
