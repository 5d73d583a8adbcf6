name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs its runtimes from Debian 12 and conda-forge.
    container:
      image: mambaorg/micromamba:debian12
      options: --user root
    timeout-minutes: 60
    steps:
      - run: |
          apt-get update && apt-get install -y git
          micromamba create -y -p /opt/tools -c conda-forge nodejs=20 rust
          echo /opt/tools/bin >> "$GITHUB_PATH"
      - uses: actions/checkout@v4
      - run: .ci/run
