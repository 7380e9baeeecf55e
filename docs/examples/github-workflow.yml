name: invar
on: [push, pull_request]

jobs:
  verify:
    runs-on: ubuntu-latest
    container: debian:12
    permissions:
      actions: read
      contents: read
      security-events: write
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates g++
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Build invar
        run: tools/invar/utils/run --version
      - name: Configure
        run: cmake -G Ninja -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
      - name: Verify
        run: >
          tools/invar/build/bin/invar check -p build
          --baseline=.invar-baseline --format=sarif -o invar.sarif
      - uses: github/codeql-action/upload-sarif@v4
        if: ${{ !cancelled() && hashFiles('invar.sarif') != '' }}
        with:
          sarif_file: invar.sarif
          category: invar
