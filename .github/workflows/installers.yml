name: Installers
on:
  push:
    tags: ['v*']
  pull_request:
  workflow_dispatch:
permissions:
  contents: read
jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    env:
      TARE_REQUIRE_ELECTRON: '1'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npx --no install-electron
      - name: Let the sandbox start, which Ubuntu's limit on user namespaces prevents
        if: runner.os == 'Linux'
        run: sudo chown root node_modules/electron/dist/chrome-sandbox && sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
      - name: Launch the real window
        if: runner.os == 'Linux'
        run: xvfb-run -a npm test -- test/end-to-end/desktop/launch.test.ts
      - name: Launch the real window
        if: runner.os != 'Linux'
        run: npm test -- test/end-to-end/desktop/launch.test.ts
      - run: npm run installers
      - uses: actions/upload-artifact@v4
        with:
          name: tare-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.AppImage
            dist/*.dmg
            dist/*.exe
