#!/bin/sh
# Prints one line of compile_commands.json. The arguments are a file, the compiler and its flags.
set -eu
file=$1
shift

quoted() {
    printf '%s\n' "$@" | sed 's/["\\]/\\&/g; s/.*/"&"/' | paste -s -d , -
}

printf '{"directory": %s, "file": %s, "arguments": [%s]}\n' \
    "$(quoted "$PWD")" "$(quoted "$file")" "$(quoted "$@" -c "$file")"
