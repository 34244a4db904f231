appId: org.tare.workbench
directories:
  output: dist
  buildResources: build
# The bundled Node runtimes serve the command line only; the window has Electron's.
files:
  - out/**
  - '!out/studies{,/**}'
  - migrations/**
  - '!node_modules/node-{bin-darwin,darwin,linux,win}-*{,/**}'
  - '!node_modules/better-sqlite3/{deps,src}{,/**}'
asarUnpack:
  - '**/*.node'
# better-sqlite3 ships one Node-API binary for Node and Electron alike.
npmRebuild: false
# The default toolset's AppImage needs libfuse2, which current distributions do not install.
toolsets:
  appimage: 1.0.3
linux:
  target: AppImage
  category: Science
mac:
  target: dmg
  category: public.app-category.education
  identity: '-'
  hardenedRuntime: false
win:
  target: nsis
