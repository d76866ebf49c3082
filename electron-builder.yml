appId: dev.pinwright.ide
productName: Pinwright
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: resources/icons/icon.png
publish: null
# serialport brings prebuilt Node-API binaries for every platform.
npmRebuild: false
electronLanguages: [en-US]
extraMetadata:
  # No deb is built without one. Replace it once the project has a site.
  homepage: https://pinwright.invalid
  # Ties the window to its desktop file, and so to its icon.
  desktopName: pinwright.desktop

directories:
  output: release
  buildResources: resources/icons

files:
  - dist
  - "!dist/main/precompiled.*"
  - resources
  - "!resources/{deb,launchers,udev}"
asarUnpack:
  - "**/*.node"

electronFuses:
  runAsNode: false
  enableCookieEncryption: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Apple's processors do not run a program that was changed after it was signed.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: overlay
    name: Devicetree overlay
    description: Devicetree overlay
    mimeType: text/x-devicetree-overlay
    role: Editor
  - ext: pwbundle
    name: Pinwright field bundle
    description: Pinwright field bundle
    mimeType: application/x-pinwright-bundle
    role: Viewer
  - ext: pwsnapshot
    name: Pinwright unit snapshot
    description: Pinwright unit snapshot
    mimeType: application/x-pinwright-snapshot
    role: Viewer

linux:
  target: [AppImage, deb, tar.gz]
  executableName: pinwright
  syncDesktopName: true
  category: Development;IDE;Electronics
  synopsis: IDE for microcontrollers described in Zephyr devicetree
  maintainer: Pinwright
  extraFiles:
    - &licence { from: LICENSE, to: LICENSE.txt }
    - &otherLicences { from: dist/THIRD-PARTY-LICENSES.txt, to: THIRD-PARTY-LICENSES.txt }
    - { from: resources/launchers/pinwright, to: bin/pinwright }
    - { from: resources/udev, to: udev }
appImage:
  # The default is --no-sandbox. The AppImage still adds that by itself where no sandbox can be had.
  executableArgs: []
deb:
  # One file for each window.
  executableArgs: ["%f"]
  packageCategory: electronics
  depends: [libgtk-3-0, libnss3, "libasound2t64 | libasound2", libgbm1, libudev1]
  recommends: [openocd, bossa-cli]
  afterInstall: resources/deb/after-install.sh
  afterRemove: resources/deb/after-remove.sh
  fpm:
    - resources/udev/=/usr/lib/udev/rules.d/
    - LICENSE=/usr/share/doc/pinwright/copyright

win:
  target: [nsis, portable]
  extraFiles:
    - *licence
    - *otherLicences
    - { from: resources/launchers/pinwright.cmd, to: bin/pinwright.cmd }
nsis:
  oneClick: false
  # File associations are registered only by an installation for the whole machine.
  perMachine: true
  allowToChangeInstallationDirectory: true
  artifactName: ${name}-${version}-setup-${arch}.${ext}
portable:
  artifactName: ${name}-${version}-portable-${arch}.${ext}

mac:
  target: dmg
  category: public.app-category.developer-tools
  hardenedRuntime: true
  # Signing takes a file at the top of Contents/ for code.
  extraResources: [*licence, *otherLicences]
  extraFiles:
    - { from: resources/launchers/pinwright, to: bin/pinwright }
