#!/bin/sh
set -e
if [ "$(readlink /usr/bin/pinwright)" = /opt/Pinwright/bin/pinwright ] && [ ! -e /usr/bin/pinwright ]; then
  rm /usr/bin/pinwright
fi
