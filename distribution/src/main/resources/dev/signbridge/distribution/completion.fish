# Completion of signbridge for fish, generated from its commands.

# Prints what may follow a command, each as word|kind|choices|description.
function __signbridge_rows
  set -l rows
  switch $argv[1]
@TABLE@
  end
  printf '%s\n' $rows
end

function __signbridge_offers
  set -l command signbridge
  set -l rows (__signbridge_rows $command)
  set -l current (commandline -ct)
  set -l arguments 0
  set -l pending
  set -l prefix ''

  for typed in (commandline -opc)[2..-1]
    if set -q pending[1]
      set pending
      continue
    end
    test "$command $typed" = 'signbridge help'; and continue
    string match -qr -- '^-.' $typed; or set arguments (math $arguments + 1)
    switch (string match -r -- '^'(string escape --style=regex -- $typed)'\|([a-z]+)\|' $rows)[2]
      case command
        set command "$command $typed"
        set rows (__signbridge_rows $command)
        set arguments 0
      case value file
        set pending $typed
    end
  end
  if not set -q pending[1]; and string match -q -- '--*=*' $current
    set pending (string split -m1 = -- $current)[1]
    set prefix $pending=
    set current (string split -m1 = -- $current)[2]
  end

  for row in $rows
    set -l fields (string split '|' -- $row)
    if set -q pending[1]
      test "$fields[1]" = "$pending"; or continue
      printf '%s\n' $prefix(string split -n ' ' -- $fields[3])
      test $fields[2] = file; and printf '%s\n' $prefix(__fish_complete_path $current)
    else if string match -q -- '-*' $current
      string match -q -- '-*' $fields[1]; and printf '%s\t%s\n' $fields[1] $fields[4]
    else if test $fields[2] = command
      printf '%s\t%s\n' $fields[1] $fields[4]
    else if test $fields[2] = argument-file
      __fish_complete_path $current
    else if test $fields[2] = argument -a $arguments = 0
      string split -n ' ' -- $fields[3]
    end
  end
end

complete -c signbridge -f -a '(__signbridge_offers)'
