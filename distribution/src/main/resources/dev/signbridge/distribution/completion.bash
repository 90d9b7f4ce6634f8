# Completion of signbridge for bash 3.2 and newer, generated from its commands.

# Sets rows to what may follow a command, each as word|kind|choices|.
_signbridge_rows() {
  case $1 in
@TABLE@
  esac
}

_signbridge() {
  local command=signbridge current pending='' arguments=0 offers='' files='' index=1
  local IFS=$' \t\n' rows typed row word kind choices rest
  local -a words=()

  # Bash splits words at = and :, so join again what was typed without a space.
  rest=${COMP_LINE:0:COMP_POINT}
  for ((index = 0; index <= COMP_CWORD; index++)); do
    typed=${COMP_WORDS[index]-}
    ((index < COMP_CWORD)) || typed=${rest#"${rest%%[![:space:]]*}"}
    if ((index > 0)) && [[ -n $rest && $rest != [[:space:]]* ]]; then
      words[${#words[@]} - 1]+=$typed
    else
      words+=("$typed")
    fi
    rest=${rest#*"$typed"}
  done
  current=${words[${#words[@]} - 1]}

  _signbridge_rows "$command"
  for ((index = 1; index < ${#words[@]} - 1; index++)); do
    typed=${words[index]}
    if [[ -n $pending ]]; then
      pending=
      continue
    fi
    [[ "$command $typed" != 'signbridge help' ]] || continue
    [[ $typed == -?* ]] || arguments=$((arguments + 1))
    for row in "${rows[@]}"; do
      case $row in
      "$typed|command|"*)
        command="$command $typed" arguments=0
        _signbridge_rows "$command"
        break
        ;;
      "$typed|value|"* | "$typed|file|"*) pending=$typed ;;
      esac
    done
  done
  if [[ -z $pending && $current == --*=* ]]; then
    pending=${current%%=*} current=${current#*=}
  fi

  for row in "${rows[@]}"; do
    word=${row%%|*} rest=${row#*|}
    kind=${rest%%|*} rest=${rest#*|}
    choices=${rest%%|*}
    if [[ -n $pending ]]; then
      [[ $word == "$pending" ]] || continue
      offers=$choices
      [[ $kind != file ]] || files=yes
    elif [[ $current == -* ]]; then
      [[ $word != -* ]] || offers="$offers $word"
    elif [[ $kind == command ]]; then
      offers="$offers $word"
    elif [[ $kind == argument-file ]]; then
      files=yes
    elif [[ $kind == argument && $arguments == 0 ]]; then
      offers="$offers $choices"
    fi
  done

  COMPREPLY=()
  for word in $offers; do
    [[ $word == "$current"* ]] || continue
    # Bash replaces only what follows the last colon.
    [[ $COMP_WORDBREAKS != *:* ]] || word=${word#"${current%"${current##*:}"}"}
    COMPREPLY+=("$word")
  done
  # Bash 3.2 has no compopt, and so keeps the file names that `complete` falls back to.
  [[ -n $files ]] || compopt +o default 2>/dev/null || :
}

complete -o default -F _signbridge signbridge
