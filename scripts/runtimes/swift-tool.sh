#!/usr/bin/env bash
# Installed as bin/swiftc and bin/swift-format among Debian 13's unpacked packages. These need that
# release's C library, so they and what they build are started through its loader.
# Of swiftc it knows only `swiftc -o OUTPUT FILE…`.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
swift=$root/usr/libexec/swift
runtime=$swift/lib/swift/linux
libraries=$root/usr/lib/$(uname -m)-linux-gnu
loader=("$libraries"/ld-linux-*.so.? --library-path "$libraries:$runtime:$swift/lib/swift/host")

[[ $0 == */swiftc ]] || exec "${loader[@]}" "$swift/bin/${0##*/}" "$@"

output=$(realpath "$2")
shift 2
"${loader[@]}" "$swift/bin/swift-frontend" -frontend -c "$@" -o "$output.o" -module-name main \
  -sdk "$root" -resource-dir "$swift/lib/swift" -module-cache-path "$root/module-cache" \
  -Onone -diagnostic-style llvm
cc -o "$output.bin" "$runtime/$(uname -m)/swiftrt.o" "$output.o" \
  --sysroot "$root" -B "$libraries" -L "$runtime" -Wl,--allow-shlib-undefined -lm \
  -lswift{Core,SwiftOnoneSupport,Glibc,Dispatch,_Concurrency,_StringProcessing,_RegexParser} \
  -lFoundation{,Essentials,Internationalization,Networking} -ldispatch -lBlocksRuntime
printf '#!/bin/sh\nexec %s "$@"\n' "$(printf '%q ' "${loader[@]}" "$output.bin")" >"$output"
chmod +x "$output"
