function __afmsynth_words
    set -l before (commandline -opc)
    set -l typed (commandline -ct)
    afmsynth __complete $before[2..] "=$typed"
end
complete -c afmsynth -f -n 'count (__afmsynth_words) >/dev/null' -a '(__afmsynth_words)'
