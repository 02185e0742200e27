#!/usr/bin/env bash
# Makes the encoded files beside this script from the synthesised test tune.
# Needs lame, oggenc and flac, and the classes from `mvn test-compile`.
set -euo pipefail
cd "$(dirname "$0")"
wavs=$(mktemp -d)
trap 'rm -r "$wavs"' EXIT
java -cp ../../../../target/test-classes io.github.gapmend.testing.Tune "$wavs"
for name in clean damaged; do
    lame --quiet -b 192 --add-id3v2 --tt "Test tune" "$wavs/$name.wav" "$name.mp3"
    oggenc --quiet -q 6 --serial 1 -t "Test tune" "$wavs/$name.wav" -o "$name.ogg"
    flac --silent --force --best --no-padding -T "TITLE=Test tune" "$wavs/$name.wav" -o "$name.flac"
done
