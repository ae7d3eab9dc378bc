# Bash completion for mlverify. The options come from the program's own --help.

# Offers folders, and the files whose extension matches a pattern.
_mlverify_files() {
  compopt -o filenames 2>/dev/null
  local path
  while IFS= read -r path; do
    if [[ -d ${path/#\~/$HOME} || ${path##*.} =~ ^($1)$ ]]; then COMPREPLY+=("$path"); fi
  done < <(compgen -f -- "$2")
}

_mlverify_words() {
  mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_mlverify() {
  local program=${1/#\~/$HOME} word=$2 previous=$3 command=() extensions='ml|smt2'
  COMPREPLY=()
  # Bash splits --color=auto into three words.
  if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
  if ((COMP_CWORD > 1)); then
    case ${COMP_WORDS[1]} in
      solve) command=(solve) extensions=smt2 ;;
      grade) command=(grade) extensions=ml ;;
      chc) command=(chc) extensions=ml ;;
      recheck) command=(recheck) extensions='.*' ;;
      lsp) command=(lsp) extensions='' ;;
      infer) command=(infer) extensions='csv|tsv|txt' ;;
    esac
  fi

  case $previous in
    --color) _mlverify_words "auto always never" "$word" ;;
    --as) _mlverify_words "sequence multiset set" "$word" ;;
    --without) _mlverify_words "words integers bags sets measures products spacer induction" "$word" ;;
    --spec | --reference | --replay) _mlverify_files ml "$word" ;;
    -I | --include) mapfile -t COMPREPLY < <(compgen -d -- "$word") ;;
    --certificate) _mlverify_files smt2 "$word" ;;
    --proof) _mlverify_files '.*' "$word" ;;
    --html) _mlverify_files html "$word" ;;
    --csv) _mlverify_files csv "$word" ;;
    --junit) _mlverify_files xml "$word" ;;
    --entry | --check | --timeout | --memory | --jobs | --seed | --max-states) ;;
    *)
      if [[ $word == -* ]]; then
        _mlverify_words "$("$program" "${command[@]}" --help 2>/dev/null |
          sed -nE 's/^ +(-[a-zA-Z],)?(--[a-z-]+).*/\2/p')" "$word"
      else
        if ((COMP_CWORD == 1)); then _mlverify_words "grade solve chc recheck infer lsp" "$word"; fi
        _mlverify_files "$extensions" "$word"
      fi
      ;;
  esac
}

complete -F _mlverify mlverify
