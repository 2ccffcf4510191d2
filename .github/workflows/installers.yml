# On machines that can fetch Electron: builds each system's installer, and tests the app that is in it.
name: Installers

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        include:
          # sqlite3 is compiled here against an older C library, so that the AppImage's history works on older systems.
          - os: ubuntu-22.04
            app: release/linux-unpacked/ringwave
            screen: xvfb-run --auto-servernum
          - os: macos-latest
            app: release/mac-arm64/Ringwave.app/Contents/MacOS/Ringwave
          - os: windows-latest
            app: release/win-unpacked/Ringwave.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npm run build
      - run: node node_modules/electron/install.js
      - name: Test the checkout under Electron
        run: ${{ matrix.screen }} npx playwright test electron.spec.ts
        env:
          RINGWAVE_REQUIRE_ELECTRON: 1
      - run: npm run installers
      - name: Test the packaged app
        run: ${{ matrix.screen }} npx playwright test electron.spec.ts
        env:
          RINGWAVE_REQUIRE_ELECTRON: 1
          RINGWAVE_PACKAGED_APP: ${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: ringwave-${{ runner.os }}
          path: release/Ringwave-*
          if-no-files-found: error
