# shellcheck shell=sh
# How Java is found and started, for both the checkout's launcher and the archive's.

fail() {
  printf 'signbridge: %s\n' "$1" >&2
  exit 1
}

# Sets $java_version, to nothing if Java gives none. A JDK's release file saves starting it twice.
read_java_version() {
  java_version=
  java_real=$(readlink -f "$java" 2>/dev/null) || java_real=$java
  if [ -r "${java_real%/bin/java}/release" ]; then
    while IFS='="' read -r key _ value _; do
      if [ "$key" = JAVA_VERSION ]; then java_version=$value; fi
    done <"${java_real%/bin/java}/release"
  fi
  [ -n "$java_version" ] ||
    java_version=$("$java" -version 2>&1 </dev/null | sed -n 's/^[a-z]* version "\([^"]*\)".*/\1/p')
}

# Sets $java to a Java 17 or newer.
find_java() {
  advice="Install Java 17 or newer (Debian: default-jdk-headless), or point JAVA_HOME at one."
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. $advice"
  else
    java=$(command -v java) || fail "Java was not found. $advice"
  fi
  read_java_version
  java_major=${java_version%%[!0-9]*}
  [ -n "$java_major" ] || fail "$java did not say which Java it is. $advice"
  [ "$java_major" -ge 17 ] || fail "$java is Java $java_version, which is too old. $advice"
}

# start_java FOLDER EXAMPLES ARGUMENT...  The folder has signbridge.jar, lib/ and java.options. Needs cache.sh.
start_java() {
  folder=$1
  # shellcheck disable=SC2034
  examples=$2
  shift 2
  case $folder in
  *:*) fail "Java cannot run from $folder, because of the colon. Move SignBridge to a path without one." ;;
  esac
  # In the C locale, which programs often give their children, Java garbles every argument and path beyond ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
  terminals=
  for descriptor in 0 1 2; do
    if [ -t $descriptor ]; then terminals=$terminals$descriptor; fi
  done
  set -- -jar "$folder/signbridge.jar" "$@"
  # shellcheck disable=SC2154
  if use_cache; then
    set -- "$boot_option" -XX:SharedArchiveFile="$cache/classes.jsa" -Dorg.sqlite.lib.path="$cache/native" "$@"
  fi
  # Java cannot ask for the width, at which reviews are folded.
  case $terminals in
  *[12]*) if size=$(stty size 2>/dev/null </dev/tty); then export COLUMNS="${size#* }"; fi ;;
  esac
  # The user's options are split into words, but are no patterns.
  set -f
  # shellcheck disable=SC2086
  exec "$java" "@$folder/java.options" -Dsignbridge.terminals="$terminals" ${SIGNBRIDGE_JAVA_OPTS:-} "$@"
}
