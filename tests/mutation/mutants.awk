# Lists the mutants of a C file, one a line, in three fields apart by tabs: the line's number, the
# line with the change marked in it, and the changed line.
#
#   a comparison or a predicate    is always true, or never
#   <, <=, > and >=                also take or leave the boundary
#   && and ||, fmin and fmax, true and false    are exchanged
#   a whole number                 is one more, or one less
#   any other number               is doubled, or halved

BEGIN {
    BOUNDARY["<"] = "<="; BOUNDARY["<="] = "<"; BOUNDARY[">"] = ">="; BOUNDARY[">="] = ">"
    OPPOSITE["&&"] = "||"; OPPOSITE["||"] = "&&"
    OPPOSITE["fmin"] = "fmax"; OPPOSITE["fmax"] = "fmin"
    OPPOSITE["true"] = "false"; OPPOSITE["false"] = "true"
    PREDICATE = "^(isnan|isinf|isfinite|(arb|fmpq)_(is_[a-z]+|equal|eq|ne|lt|le|gt|ge))$"
}

function mutant(label, replacement,    marked) {
    marked = before "«" token " → " label "»" after
    sub(/^ +/, "", marked)
    sub(/ *(\/\*.*|\\)$/, "", marked)
    print NR "\t" marked "\t" before replacement after
}

function mutate() {
    if (token in BOUNDARY)
        mutant(BOUNDARY[token], BOUNDARY[token])
    if (token in BOUNDARY || token == "==" || token == "!=") {
        # | and & bind less tightly than ==, so this needs no knowledge of where the operands end.
        mutant("always", "== 0 | 1 | 0 ==")
        mutant("never", "== 0 & 0 & 0 ==")
    } else if (token ~ PREDICATE) {
        mutant("always", "ALWAYS")
        mutant("never", "NEVER")
    } else if (token in OPPOSITE) {
        mutant(OPPOSITE[token], OPPOSITE[token])
    } else if (token ~ /^[0-9]+[LU]*$/) {
        if (before ~ /\{$/ && after ~ /^\}/)
            return # {0} is an empty value, not a number
        mutant(token " + 1", "(" token " + 1)")
        mutant(token " - 1", "(" token " - 1)")
    } else if (token ~ /^[0-9]/) {
        mutant("twice", "(" token " * 2)")
        mutant("half", "(" token " / 2)")
    }
}

function token_length(text) {
    if (match(text, /^"([^"\\]|\\.)*"/) || match(text, /^'([^'\\]|\\.)*'/) ||
        match(text, /^[A-Za-z_][A-Za-z_0-9]*/) || match(text, /^[0-9]([eEp][-+]|[0-9A-Za-z.])*/) ||
        match(text, /^(\/\*|\/\/.*|->|<<=?|>>=?|[<>=!]=|&&|\|\|)/))
        return RLENGTH
    return 1
}

/^#/ && !/^#define/ { next }

{
    before = ""
    after = $0
    while (after != "") {
        if (in_comment) {
            in_comment = !index(after, "*/")
            size = in_comment ? length(after) : index(after, "*/") + 1
            before = before substr(after, 1, size)
            after = substr(after, size + 1)
            continue
        }
        token = substr(after, 1, token_length(after))
        after = substr(after, length(token) + 1)
        in_comment = token == "/*"
        mutate()
        before = before token
    }
}
