# How the JVM is started, for the archive's bin/cardopt and the checkout's ./cardopt. This is POSIX shell.
# The caller sets:
#   root  the folder that holds examples
#   app   the folder of cardopt.jar, lib, and backends/NAME for each optional back end
#   jvm   the stem of the files that are kept for this JVM
# shellcheck shell=sh disable=SC2086,SC2154

fail() {
  printf 'cardopt: %s\n' "$1" >&2
  exit 2
}

checksum() {
  sum=$(cksum)
  printf '%s' "${sum%% *}"
}

find_java() {
  if [ -n "$JAVA_HOME" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
  else
    java=$(command -v java) || fail "java is not on the PATH; install Java 17 or later, or set JAVA_HOME"
  fi
}

# Prints the value of --backend, whatever the command.
named_backend() {
  while [ $# -gt 0 ] && [ "$1" != -- ]; do
    case $1 in
      --backend) printf '%s' "$2" && return ;;
      --backend=*) printf '%s' "${1#*=}" && return ;;
    esac
    shift
  done
}

# Sets command, backend, java and options, which is a list of words, from the arguments and the environment.
configure() {
  command=$1
  backend=$(named_backend "$@")
  find_java
  # In the C locale the JVM cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) { export LC_ALL=C.UTF-8; } 2>/dev/null ;; esac

  options='-Xshare:auto -Xlog:disable -XX:-UsePerfData -XX:+DisplayVMOutputToStderr'
  user_options=" $JAVA_OPTS $JDK_JAVA_OPTIONS $JAVA_TOOL_OPTIONS $_JAVA_OPTIONS"
  case $user_options in
    *+UseSerialGC* | *+UseParallelGC* | *+UseG1GC* | *+UseZGC* | *+UseShenandoahGC* | *+UseEpsilonGC*) ;;
    *) options="$options -XX:+UseSerialGC" ;;
  esac
  # Garbage fills all the heap that there is, so the heap starts small. It may grow to most of the memory.
  # A batch gets more, as each collection stops all its threads.
  first_heap=32m
  [ "$command" != batch ] || first_heap=256m
  case $user_options in
    *-Xm[snx]* | *HeapSize=* | *NewSize=* | *RAM*) ;;
    *) options="$options -Xms$first_heap -XX:MaxRAMPercentage=80" ;;
  esac
}

# Archives the classes of a typical run for this JVM, and notes which back ends it can use.
# Either may fail: the program then only starts more slowly.
prepare_jvm() {
  [ ! -f "$jvm.backends" ] || return 0
  if "$java" $options "-XX:ArchiveClassesAtExit=$jvm.$$" -jar "$app/cardopt.jar" portfolio \
    --prices "$root/examples/prices.csv" --max-assets 10 --time-limit 1 --json </dev/null >/dev/null 2>&1; then
    mv -f "$jvm.$$" "$jvm.jsa" 2>/dev/null || true
  fi
  rm -f "$jvm.$$"
  "$java" $options -jar "$app/cardopt.jar" backends </dev/null >"$jvm.$$" 2>/dev/null || true
  mv -f "$jvm.$$" "$jvm.backends" 2>/dev/null || true
}

# cuda joins the automatic choice, which loads it only for a large problem. That never takes nd4j.
wants_backend() {
  [ "$backend" = "$1" ] || [ "$command" = backends ] || { [ "$1" = cuda ] && [ -z "$backend" ]; }
}

# The Vector API slows the start, and only the java back end gains from it.
uses_java_backend() {
  [ "$backend" = java ] || [ "$command" = backends ] ||
    { [ -f "$jvm.backends" ] && ! grep -q '^native  *usable' "$jvm.backends"; }
}

# A runtime that was cut down with jlink lists its modules, and would not start with one that it lacks.
has_vector_api() {
  release=$(dirname -- "$(readlink -f -- "$java" 2>/dev/null || printf '%s' "$java")")/../release
  ! grep -qs '^MODULES=' "$release" || grep -q 'jdk\.incubator\.vector' "$release"
}

# The JVM has no option that silences this warning. What follows it passes unbuffered, also after Ctrl-C.
drop_incubator_warning() {
  trap '' INT
  while IFS= read -r line; do
    case $line in 'WARNING: Using incubator modules'*) exec cat ;; esac
    printf '%s\n' "$line"
  done
  printf '%s' "$line"
}

# The JVM takes this process's place, so that signals reach it. It is told of the filter, and waits for it at the end.
filter_stderr() {
  pipe=${TMPDIR:-/tmp}/cardopt-stderr-$$
  mkfifo -m 600 "$pipe" 2>/dev/null || return 0
  drop_incubator_warning <"$pipe" >&2 &
  options="$options -Dcardopt.internal.filter=$!"
  exec 2>"$pipe"
  rm -f "$pipe"
}

# With less inlining the optimising compiler is done sooner, and leaves its core to the solve. The Vector API needs the
# inlining. Not every JVM knows the option, and a typo among the user's own must stay an error.
limit_inlining() {
  case $user_options in
    *-*) ;;
    *) options="$options -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=100" ;;
  esac
}

has_old_glibc() {
  case $(getconf GNU_LIBC_VERSION 2>/dev/null) in
    'glibc 2.'[0-9] | 'glibc 2.'[12][0-9] | 'glibc 2.3'[0-3]) ;;
    *) return 1 ;;
  esac
}

# The jar brings an OpenBLAS that knows new processors but needs glibc 2.34. On an older system ND4J's own goes first.
add_backend() {
  if [ "$1" = nd4j ] && has_old_glibc; then
    class_path="$app/backends/$1/*:$class_path"
  else
    class_path="$class_path:$app/backends/$1/*"
  fi
}

launch() {
  class_path=$app/cardopt.jar
  for name in cuda nd4j; do
    if [ -d "$app/backends/$name" ] && wants_backend $name; then add_backend $name; fi
  done
  if [ "$class_path" = "$app/cardopt.jar" ]; then
    set -- -jar "$app/cardopt.jar" "$@"
  else
    set -- --enable-native-access=ALL-UNNAMED -cp "$class_path" io.cardopt.internal.cli.Main "$@"
  fi
  # The native back end still checks the input, and would set the OpenBLAS that it shares with ND4J to one thread.
  [ "$backend" != nd4j ] || options="$options -Dcardopt.native.openblas=never"
  [ ! -t 2 ] || [ "$TERM" = dumb ] || options="$options -Dcardopt.internal.terminal=true"
  if uses_java_backend && has_vector_api; then
    options="$options --add-modules jdk.incubator.vector"
    filter_stderr
  else
    limit_inlining
  fi
  set -f
  set -- $options $JAVA_OPTS "$@"
  [ ! -f "$jvm.jsa" ] || set -- "-XX:SharedArchiveFile=$jvm.jsa" "$@"
  exec "$java" "$@"
}
