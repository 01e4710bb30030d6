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
        target: [c, in-process]
        shard: [0, 1, 2, 3]
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --path .
      - name: Fuzz
        env:
          SEED: ${{ github.run_id }}
          SHARD: ${{ matrix.shard }}
          TIME: ${{ inputs.time || '2h' }}
          TARGET: ${{ matrix.target == 'in-process' && '--in-process' || '' }}
        run: lozenge fuzz --seed "$SEED" --shard "$SHARD/4" --time "$TIME" ${TARGET:+"$TARGET"} --out shard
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
        target: [c, in-process]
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
