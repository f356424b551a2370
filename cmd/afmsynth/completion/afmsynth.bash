_afmsynth() {
  local IFS=$'\n'
  COMPREPLY=($(afmsynth __complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "=${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _afmsynth afmsynth
