name: Nightly fuzzing

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      time:
        description: How long each shard runs
        default: 2h

permissions:
  contents: read

jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 350
    strategy:
      fail-fast: false
      matrix:
        target: [core-c, core-in-process, haskell-c, haskell-in-process, haskell-ghc]
        shard: [0, 1, 2, 3]
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --path .
      - name: Install GHC
        if: matrix.target == 'haskell-ghc'
        # The release that the library follows, ahead of the runner's own.
        run: |
          ghcup install ghc 9.0.2
          dirname "$(ghcup whereis ghc 9.0.2)" >> "$GITHUB_PATH"
      - name: Fuzz
        env:
          SEED: ${{ github.run_id }}
          SHARD: ${{ matrix.shard }}
          TIME: ${{ inputs.time || '2h' }}
          TARGET: ${{ matrix.target }}
        run: |
          case $TARGET in
            core-c) flags=() ;;
            core-in-process) flags=(--in-process) ;;
            haskell-c) flags=(--haskell) ;;
            haskell-in-process) flags=(--haskell --in-process) ;;
            haskell-ghc) flags=(--haskell --in-process --ghc) ;;
          esac
          lozenge fuzz --seed "$SEED" --shard "$SHARD/4" --time "$TIME" "${flags[@]}" --out shard
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.target }}-${{ matrix.shard }}
          path: shard

  merge:
    needs: fuzz
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        target: [core-c, core-in-process, haskell-c, haskell-in-process, haskell-ghc]
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --path .
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-${{ matrix.target }}-*
          path: shards
      - name: Merge
        shell: bash
        run: lozenge fuzz merge shards/* --out campaign | tee -a "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: campaign-${{ matrix.target }}
          path: campaign
