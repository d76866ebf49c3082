#!/bin/sh
set -e
# The launcher, not the program itself, which cannot start without a display.
ln -sf /opt/Pinwright/bin/pinwright /usr/bin/pinwright
# Chromium's sandbox falls back on this where user namespaces are forbidden.
chmod 4755 /opt/Pinwright/chrome-sandbox
# A container or an image that is being built has no udev running.
if [ -S /run/udev/control ]; then udevadm control --reload || true; fi
