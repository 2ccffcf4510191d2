# `npm run installers` builds for the system that it runs on, into release/.
appId: org.ringwave.app
productName: Ringwave
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: resources/icons

# The default one needs libfuse2, and always starts the app with --no-sandbox.
toolsets:
  appimage: 1.0.3

# Plain files: worker threads, WebAssembly and sqlite3 then load just as they do under Node.js, where they are tested.
asar: false
# sqlite3 uses Node-API, so the binary that npm installed suits Electron too.
npmRebuild: false
files:
  - dist
  - out
  - resources/examples
  - resources/icons/icon.png
  - LICENSE
  - '!**/.*'
  # The bundles hold every package but sqlite3, and that needs none of the tools that installed it.
  - '!node_modules/!(sqlite3|bindings|file-uri-to-path){,/**}'
  - '!node_modules/sqlite3/{deps,src,node-addon-api,node_modules}'
  - '!node_modules/sqlite3/build/!(Release)'
  - '!node_modules/sqlite3/build/Release/!(node_sqlite3.node)'

fileAssociations:
  - ext: ringwave
    name: Ringwave case
    description: Ringwave case or study
    mimeType: application/x-ringwave
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  # File associations need it.
  perMachine: true
  allowToChangeInstallationDirectory: true
mac:
  target: [dmg, zip]
  category: public.app-category.productivity
  # Apple silicon calls an app with no signature damaged. An ad hoc one has no team, which the hardened runtime requires.
  identity: '-'
  hardenedRuntime: false
linux:
  target: AppImage
  category: Science
  syncDesktopName: true
  synopsis: Acoustic scattering by smooth 3D bodies
