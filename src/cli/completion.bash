# Bash completion for alphapoint. Commands, options, policies and families come from its help.

# Prints the words that may follow the option $2 of the program $1. Nothing means a file or a number.
_alphapoint_values() {
    case $2 in
        --policy) "$1" simulate --help | sed -n '/^Policies:/,/^$/s/^  .*  //p' | tr -d , ;;
        --dist) "$1" simulate --help | sed -n '/^Families:/,/^$/s/^  //p' | tr -d , ;;
        --control-variate) echo on off ;;
        --dates) echo dmy mdy ymd serial ;;
        --decimal) echo point comma ;;
        --format) echo table swf ;;
        --objective) echo ratio bound ;;
        --only) echo figure{1..5} ours-{unrelated,identical,cv2,nbue,densities} ;;
        --origin) echo first zero ;;
        --setting) echo single identical unrelated fixed_assignment ;;
        --simd) echo avx512 avx2 portable ;;
        --start) echo random constructed ;;
        --unit) echo ms s min h d ;;
        --weights) echo unit processors inverse-mean ;;
    esac
}

_alphapoint() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words listed=
    if ((COMP_CWORD == 1)) || [[ $previous == help ]]; then
        words=$("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p')
    elif [[ $current == -* ]]; then
        words=$("$1" help "${COMP_WORDS[1]}" 2>/dev/null | grep '^  --' | grep -o '  --[a-z0-9-]*')
    else
        words=$(_alphapoint_values "$1" "$previous")
        # In a list such as wsept,pa only the part after the last comma is completed.
        [[ $current != *,* ]] || listed=${current%,*},
    fi
    mapfile -t COMPREPLY < <(compgen -P "$listed" -W "$words" -- "${current#"$listed"}")
}
complete -o default -F _alphapoint alphapoint
