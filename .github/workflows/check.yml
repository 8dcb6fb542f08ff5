name: check

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: r-lib/actions/setup-pandoc@v2
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - uses: r-lib/actions/setup-r-dependencies@v2
        with:
          extra-packages: any::rcmdcheck
          needs: check
      - uses: r-lib/actions/check-r-package@v2

  # The C++ library, the sanitizers and the linters, with the tools of Debian 12.
  everything:
    runs-on: ubuntu-latest
    container: debian:bookworm
    env:
      LANG: C.UTF-8
    steps:
      - run: apt-get update && apt-get install -y git
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$PWD" && .ci/run

  # The container above has no micromamba, so the current tools get a job of their own.
  current:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: mamba-org/setup-micromamba@v2
      - run: tools/test-current
