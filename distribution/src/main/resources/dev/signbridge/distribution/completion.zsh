#compdef signbridge
# Completion of signbridge for zsh, generated from its commands.

# Sets rows to what may follow a command, each as word|kind|choices|description.
_signbridge_rows() {
  case $1 in
@TABLE@
  esac
}

_signbridge() {
  local command=signbridge pending= files= typed row
  local -i arguments=0 result=1
  local -a rows fields described choices

  _signbridge_rows $command
  for typed in "${(@)words[2,CURRENT-1]}"; do
    if [[ -n $pending ]]; then
      pending=
      continue
    fi
    [[ "$command $typed" != 'signbridge help' ]] || continue
    [[ $typed == -?* ]] || (( ++arguments ))
    for row in $rows; do
      case $row in
      "$typed|command|"*)
        command="$command $typed" arguments=0
        _signbridge_rows $command
        break
        ;;
      "$typed|value|"* | "$typed|file|"*) pending=$typed ;;
      esac
    done
  done
  if [[ -z $pending && $PREFIX == --*=* ]]; then
    pending=${PREFIX%%=*}
    compset -P 1 '*='
  fi

  for row in $rows; do
    fields=("${(@s:|:)row}")
    if [[ -n $pending ]]; then
      [[ $fields[1] == "$pending" ]] || continue
      choices=(${=fields[3]})
      [[ $fields[2] != file ]] || files=yes
    elif [[ $PREFIX == -* ]]; then
      [[ $fields[1] != -* ]] || described+=("$fields[1]:$fields[4]")
    elif [[ $fields[2] == command ]]; then
      described+=("$fields[1]:$fields[4]")
    elif [[ $fields[2] == argument-file ]]; then
      files=yes
    elif [[ $fields[2] == argument && $arguments == 0 ]]; then
      choices=(${=fields[3]})
    fi
  done

  (( $#described )) && _describe "$command" described && result=0
  (( $#choices )) && compadd -a choices && result=0
  [[ -n $files ]] && _files && result=0
  return result
}

if [[ $funcstack[1] == _signbridge && $zsh_eval_context[-1] != file ]]; then
  _signbridge "$@"
else
  compdef _signbridge signbridge
fi
