#compdef afmsynth
_afmsynth() {
  local -a found
  found=(${(f)"$(afmsynth __complete "${(@)words[2,CURRENT-1]}" "=${words[CURRENT]}")"})
  if (( ${#found} )); then compadd -- $found; else _files; fi
}
compdef _afmsynth afmsynth
