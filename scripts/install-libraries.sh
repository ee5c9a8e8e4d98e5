#!/bin/sh
# Installs what the window needs to build on Linux, if any of it is missing.
# With the argument "windows", installs the compiler for the Windows build.
set -eu

[ "$(uname)" = Linux ] || exit 0

have() { command -v "$1" >/dev/null 2>&1; }

if [ "${1:-}" = windows ]; then
	have x86_64-w64-mingw32-gcc && exit 0
	apt="gcc-mingw-w64-x86-64-win32"
	dnf="mingw64-gcc"
	pacman="mingw-w64-gcc"
else
	have gcc && have pkg-config && pkg-config --exists gl xcursor xrandr xinerama xi xxf86vm && exit 0
	apt="gcc libc6-dev pkg-config libgl1-mesa-dev libgl1-mesa-dri libxcursor-dev libxrandr-dev libxinerama-dev libxi-dev libxxf86vm-dev"
	dnf="gcc pkgconf-pkg-config mesa-libGL-devel libXcursor-devel libXrandr-devel libXinerama-devel libXi-devel libXxf86vm-devel"
	pacman="gcc pkgconf libglvnd mesa libxcursor libxrandr libxinerama libxi libxxf86vm"
fi

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

echo "Installing the system packages that the build needs."
# shellcheck disable=SC2086 # Each list is meant to split into names.
if have apt-get; then
	as_root apt-get update -qq
	as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $apt
elif have dnf; then
	as_root dnf install -y $dnf
elif have pacman; then
	as_root pacman -S --needed --noconfirm $pacman
else
	echo "Install your system's equivalents of these Debian packages, and try again: $apt" >&2
	exit 1
fi
