# shellcheck shell=bash
# Completion for lcdbench-cli. It reads the program's own help, so it cannot fall behind.

_lcdbench_cli_ask() {
    LC_ALL=C "${COMP_WORDS[0]}" "$@" 2>/dev/null
}

_lcdbench_cli_ids() {
    _lcdbench_cli_ask "$1" list --json | sed -n 's/^      "id": "\(.*\)",$/\1/p'
}

_lcdbench_cli_choices() {
    local commands command
    commands=$(_lcdbench_cli_ask --help | sed -n 's/^  \([a-z]\+\( [a-z]\+\)\?\)  .*/\1/p')
    if ((COMP_CWORD == 1)); then
        cut -d' ' -f1 <<<"$commands" | sort -u
        return
    fi
    command=${COMP_WORDS[1]}
    if ! grep -qxF -- "$command" <<<"$commands"; then
        if ((COMP_CWORD == 2)); then
            awk -v group="$command" '$1 == group { print $2 }' <<<"$commands"
            return
        fi
        command+=" ${COMP_WORDS[2]}"
    fi

    local words
    read -ra words <<<"$command"
    case "$command:${COMP_WORDS[COMP_CWORD - 1]}:${COMP_WORDS[COMP_CWORD]}" in
        *:*:-*) _lcdbench_cli_ask "${words[@]}" --help | grep -o -- '--[a-z][a-z-]*' | sort -u ;;
        *:--panel:* | "panel show:"* | "panel compare:"*) _lcdbench_cli_ids panel ;;
        *:--board:* | "board show:"*) _lcdbench_cli_ids board ;;
        *:--pattern:* | "pattern render:render:"*) _lcdbench_cli_ids pattern ;;
        *:--device:*) echo sim usb ;;
        *:--to:*) echo json modeline devicetree drm fbset rpi edid ;;
    esac
}

_lcdbench_cli() {
    mapfile -t COMPREPLY < <(compgen -W "$(_lcdbench_cli_choices)" -- "${COMP_WORDS[COMP_CWORD]}")
}

complete -o default -F _lcdbench_cli lcdbench-cli
