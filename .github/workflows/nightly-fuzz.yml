name: Nightly fuzzing

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      minutes:
        description: How many minutes each shard runs
        type: number
        default: 120

permissions:
  contents: read

# Each night starts from what the one before has left in the cache.
concurrency: nightly-fuzz

env:
  MINUTES: ${{ inputs.minutes || 120 }}
  NIGHT: ${{ github.run_id }}

defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-24.04
    outputs:
      campaigns: ${{ steps.list.outputs.campaigns }}
      shards: ${{ steps.list.outputs.shards }}
      libfuzzer: ${{ steps.list.outputs.libfuzzer }}
    steps:
      - uses: actions/checkout@v6
      - id: list
        run: .github/nightly list >> "$GITHUB_OUTPUT"
      - run: .github/nightly build
      - uses: actions/upload-artifact@v7
        with:
          name: tools
          path: tools.tar
          retention-days: 3

  fuzz:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 350
    strategy:
      fail-fast: false
      matrix:
        campaign: ${{ fromJSON(needs.build.outputs.campaigns) }}
        shard: ${{ fromJSON(needs.build.outputs.shards) }}
    env:
      CAMPAIGN: ${{ matrix.campaign }}
      SHARD: ${{ matrix.shard }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          name: tools
      - uses: actions/cache/restore@v5
        with:
          path: known-failures.txt
          key: known-${{ matrix.campaign }}.${{ github.run_id }}.0
          restore-keys: known-${{ matrix.campaign }}.
      - name: Install GHC
        if: matrix.campaign == 'haskell-ghc'
        # The release that the library follows, ahead of the runner's own.
        run: |
          ghcup install ghc 9.0.2
          dirname "$(ghcup whereis ghc 9.0.2)" >> "$GITHUB_PATH"
      - run: .github/nightly fuzz "$CAMPAIGN" "$SHARD"
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: shard.${{ matrix.campaign }}.${{ matrix.shard }}
          path: shards
          overwrite: true

  merge:
    needs: [build, fuzz]
    if: ${{ !cancelled() && needs.build.result == 'success' }}
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        campaign: ${{ fromJSON(needs.build.outputs.campaigns) }}
    env:
      CAMPAIGN: ${{ matrix.campaign }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          name: tools
      - uses: actions/download-artifact@v8
        with:
          pattern: shard.${{ matrix.campaign }}.*
          path: shards
          merge-multiple: true
      - uses: actions/cache/restore@v5
        with:
          path: known-failures.txt
          key: known-${{ matrix.campaign }}.${{ github.run_id }}.0
          restore-keys: known-${{ matrix.campaign }}.
      - run: .github/nightly merge "$CAMPAIGN" 2>&1 | tee -a "$GITHUB_STEP_SUMMARY"
      # A failure is carried as known only once its finding has been kept.
      - id: kept
        uses: actions/upload-artifact@v7
        if: always()
        with:
          name: campaign.${{ matrix.campaign }}
          path: campaign
          overwrite: true
      - uses: actions/cache/save@v5
        if: ${{ always() && steps.kept.outcome == 'success' }}
        with:
          path: known-failures.txt
          key: known-${{ matrix.campaign }}.${{ github.run_id }}.${{ github.run_attempt }}

  libfuzzer:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 350
    strategy:
      fail-fast: false
      matrix:
        target: ${{ fromJSON(needs.build.outputs.libfuzzer) }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          name: tools
      - uses: actions/cache/restore@v5
        with:
          path: target/libfuzzer/${{ matrix.target }}/inputs
          key: inputs-${{ matrix.target }}.${{ github.run_id }}.0
          restore-keys: inputs-${{ matrix.target }}.
      - run: .github/nightly libfuzzer "$TARGET"
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: target/libfuzzer/${{ matrix.target }}/inputs
          key: inputs-${{ matrix.target }}.${{ github.run_id }}.${{ github.run_attempt }}
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: libfuzzer.${{ matrix.target }}
          path: target/libfuzzer/${{ matrix.target }}/*-*
          overwrite: true
