#!/bin/sh
# Prints the path of the pinned golangci-lint, which it installs on first use.
set -eu

version=2.12.2
home="${XDG_CACHE_HOME:-$HOME/.cache}/steelyard/golangci-lint-$version"

if [ ! -x "$home/bin/golangci-lint" ]; then
	if command -v micromamba >/dev/null 2>&1; then
		micromamba create -y -q -p "$home" -c conda-forge "golangci-lint=$version" >&2
	else
		GOBIN="$home/bin" go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$version" >&2
	fi
fi
echo "$home/bin/golangci-lint"
