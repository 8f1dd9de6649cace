appId: app.loadstone.desktop
productName: Loadstone
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: assets/icon.png
directories:
  output: release
  buildResources: assets

# Every library is bundled into dist, and none is native.
files:
  - dist
  # Made by the build machine's Node, and of no use to Electron's.
  - '!dist/code-cache/*-node.*'
  - assets/window-icon.png
  - '!node_modules'
npmRebuild: false
extraResources:
  - { from: assets/bin, to: bin }
  - { from: dist/THIRD-PARTY-NOTICES.txt, to: THIRD-PARTY-NOTICES.txt }
afterExtract: scripts/packaging/after-extract.mjs
publish: null
toolsets:
  # The default AppImage needs libfuse2, which current distributions lack. This one brings its own.
  appimage: 1.0.3

electronFuses:
  # The command line runs on Electron's own Node, which is the only way to run it with no display.
  runAsNode: true
  # Turned off, this also removes NODE_EXTRA_CA_CERTS, which players behind an inspecting proxy need.
  enableNodeOptionsEnvironmentVariable: true
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  # Loadstone keeps no cookies, and on macOS this would ask for the keychain in front of the prompt.
  enableCookieEncryption: false
  # Flipping a fuse breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

win:
  target: [nsis, portable]
nsis:
  artifactName: ${productName}-${version}-${arch}-setup.${ext}
  oneClick: false
  allowToChangeInstallationDirectory: true
portable:
  # With no version in its name, a new one takes the place of the old, which a launcher's pre-launch command names.
  artifactName: ${productName}-${arch}-portable.${ext}
  # A folder for each start, or a launcher's `boot` would delete the files of an open window.
  # electron-builder documents `false` for this, but its code wants `true`.
  unpackDirName: true

mac:
  category: public.app-category.utilities
  minimumSystemVersion: '13.0'
  target:
    - { target: dmg, arch: [x64, arm64] }

linux:
  executableName: loadstone
  category: Game
  synopsis: Minecraft mod updates that you can check first and undo after
  maintainer: The Loadstone authors
  syncDesktopName: true
  # scripts/packaging/deb.mjs makes the deb, from the same folder.
  target: [AppImage]
appImage:
  # No version, as with the portable program.
  artifactName: ${productName}-${arch}.${ext}
