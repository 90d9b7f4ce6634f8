# shellcheck shell=sh
# What makes Java start sooner: an archive of loaded classes, and SQLite's library ready unpacked.
# Both depend on the JDK and the platform, so the first run makes them, in the background.
# No run needs them, so whatever goes wrong here only costs time.
# shellcheck disable=SC2154,SC3067 # java.sh sets the variables, and every sh in use has test -O.

# Java tells jars apart by size and date, and all releases carry one date, so ours go by content.
fingerprint() {
  {
    printf '%s\n' "$java_version"
    cksum "$folder"/signbridge.jar "$folder"/lib/signbridge-*.jar "$folder/java.options"
    LC_ALL=C TZ=UTC ls -lniL "$java_real" "${java_real%/bin/java}/lib/modules" "$folder"/lib/*.jar
  } 2>/dev/null | cksum
}

# Sets $cache to the folder for this build on this JDK, or fails if there can be none.
find_cache() {
  caches=${SIGNBRIDGE_CACHE:-}
  if [ -z "$caches" ]; then
    # Under sudo, HOME may still be somebody else's.
    [ -O "${HOME:-}" ] || return 1
    case ${XDG_CACHE_HOME:-} in
    /*) caches=$XDG_CACHE_HOME/signbridge ;;
    *) caches=$HOME/.cache/signbridge ;;
    esac
  fi
  # Java would split a path at its colon.
  case $caches in off | *:*) return 1 ;; esac
  [ -d "$caches" ] || (umask 077 && mkdir -p "$caches") 2>/dev/null || return 1
  key=$(fingerprint)
  cache=$caches/start-${key%% *}
  # It holds code, so it must be the user's own.
  [ -O "$caches" ] && { [ ! -e "$cache" ] || [ -O "$cache" ]; }
}

# Of several first runs, only one makes the folder. A failed attempt is repeated after ten minutes.
claim_cache() {
  mkdir -m 700 "$cache" || { [ -n "$(find "$cache" -prune -mmin +10)" ] && rm -rf "$cache" && mkdir -m 700 "$cache"; }
}

# Files get their names only when they are whole and on the disk, and the archive comes last.
fill_cache() {
  work=$cache/work-$$
  mkdir "$work" "$work/native" &&
    helper_java -XX:DumpLoadedClassList="$work/classes" dev.signbridge.cli.Rehearsal "$examples" "$work" &&
    helper_java -Xshare:dump -XX:SharedClassListFile="$work/classes" -XX:SharedArchiveFile="$work/classes.jsa" &&
    wc -c <"$work/classes.jsa" >"$cache/size" &&
    sync "$work/classes.jsa" && mv "$work/native" "$work/classes.jsa" "$cache/" || :
  rm -rf "$work"
}

helper_java() {
  "$java" "@$folder/java.options" "$boot_option" -cp "$folder/signbridge.jar" "$@"
}

# Keeps the four that were made last. A run whose cache is removed under it goes on.
prune_caches() (
  cd "$caches" || exit
  # shellcheck disable=SC2010 # Only names of digits pass.
  ls -t | grep -x 'start-[0-9][0-9]*' | tail -n +5 | while read -r old; do rm -rf "$old"; done
)

# Java 17 crashes on an archive that was cut short.
has_archive() {
  read -r size <"$cache/size" && [ "$(wc -c <"$cache/classes.jsa")" -eq "$size" ]
}

# Succeeds if $cache is ready, with $boot_option to go with it. Otherwise sets about making it.
use_cache() {
  # Java archives no class of a signed jar, unless that is on the boot class path.
  set -- "$folder"/lib/bcprov-*.jar
  boot_option=-Xbootclasspath/a:$1
  [ -f "$1" ] && find_cache || return 1
  has_archive 2>/dev/null && return
  # It holds none of the caller's pipes, and is no child of the command.
  (
    trap '' HUP
    umask 077
    exec </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
    if claim_cache; then { prune_caches; fill_cache; } & fi
  )
  return 1
}
