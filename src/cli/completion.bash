# Bash completion for alphapoint. Commands, options and names come from its help.
_alphapoint() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
    if ((COMP_CWORD == 1)); then
        words=$("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p')
    elif [[ $previous == --policy ]]; then
        words=$("$1" simulate --help | sed -n '/^Policies:/,/^$/s/^  .*  //p' | tr -d ,)
    elif [[ $previous == --dist ]]; then
        words=$("$1" simulate --help | sed -n '/^Families:/,/^$/s/^  //p' | tr -d ,)
    elif [[ $current == -* ]]; then
        words=$("$1" help "${COMP_WORDS[1]}" 2>/dev/null | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _alphapoint alphapoint
