#!/bin/sh
# Prints the man page, from the help of the command that is given, so that the two cannot differ.
set -eu
escape() {
    sed 's/\\/\\e/g; s/-/\\-/g; s/^/\\\&/'
}
cat <<HEAD
.\\" -*- coding: utf-8 -*-
.TH ALPHAPOINT 1 "" "$("$1" --version)"
.SH NAME
alphapoint \\- compute, prove and test guarantees for stochastic online scheduling
.SH DESCRIPTION
.nf
$("$1" --help | escape)
.fi
.SH COMMANDS
HEAD
for command in $("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p'); do
    printf '.SS %s\n.nf\n%s\n.fi\n' "$command" "$("$1" "$command" --help | escape)"
done
cat <<'TAIL'
.SH "SEE ALSO"
The docs folder of the source, and Sven Jäger,
.IR "An Improved Greedy Algorithm for Stochastic Online Scheduling on Unrelated Machines" ,
arXiv:2208.06815.
TAIL
