# shellcheck shell=sh
# Chooses the JVM and its options, for the launchers of the archive and of a checkout.
# They call find_java, then use_class_archive if they want one, then launch.

heap=-XX:MaxRAMPercentage=75
class_archive=

fail() {
  echo "smartcd: $1" >&2
  exit 1
}

# Whether the user's own JVM options hold one of these words.
user_sets() {
  for word; do
    case ${SMARTCD_JAVA_OPTS:-}:${JDK_JAVA_OPTIONS:-}:${JAVA_TOOL_OPTIONS:-}:${_JAVA_OPTIONS:-} in
      *"$word"*) return 0 ;;
    esac
  done
  return 1
}

has_huge_pages() {
  setting=/sys/kernel/mm/transparent_hugepage/enabled
  [ -r $setting ] && read -r modes <$setting && [ "${modes%"[never]"}" = "$modes" ]
}

# Sets $java to the absolute path of a JVM that is new enough.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "Java 17 or later is needed, but JAVA_HOME ($JAVA_HOME) has no bin/java"
  else
    java=$(command -v java) || fail "Java 17 or later is needed; install it, or set JAVA_HOME"
  fi
  case $java in
    /*) ;;
    *) java=$PWD/$java ;;
  esac
  # Reading a JDK's release file saves starting a JVM. A shim that picks a JDK has no such file.
  real=$(readlink -f -- "$java")
  version=
  if [ -r "${real%/bin/java}/release" ]; then
    while IFS='="' read -r name _ value _; do
      if [ "$name" = JAVA_VERSION ]; then version=$value; fi
    done <"${real%/bin/java}/release"
  fi
  if [ -z "$version" ]; then
    version=$("$java" -version 2>&1 </dev/null | sed -n 's/^[a-z]* version "\([^"]*\)".*/\1/p')
  fi
  case ${version%%[!0-9]*} in
    [0-9] | 1[0-6]) fail "Java 17 or later is needed, but $java is $version; set JAVA_HOME" ;;
  esac
}

# make_class_archive JARS EXAMPLES CACHE
# Archives the classes that a rehearsal loads. A failure leaves an empty file, and so is not
# repeated. Concurrent runs work in folders of their own, and the last rename wins.
make_class_archive() (
  mkdir -p "$3" && scratch=$(mktemp -d "$3/archive.XXXXXX") || exit
  trap 'rm -rf "$scratch"' EXIT
  trap 'exit 1' HUP INT TERM
  cd "$scratch" || exit
  unset JDK_JAVA_OPTIONS JAVA_TOOL_OPTIONS _JAVA_OPTIONS
  if ! "$java" "$heap" -XX:DumpLoadedClassList=classes -Dsmartcd.vectors=true \
    --add-exports java.base/jdk.internal.module=ALL-UNNAMED -cp "$1/smartcd.jar" \
    io.smartcd.cli.Rehearsal "$2" . ||
    ! "$java" "$heap" -XX:+UseG1GC -Xshare:dump -XX:SharedClassListFile=classes \
      -XX:SharedArchiveFile=new.jsa -cp "$1/smartcd.jar"; then
    rm -f new.jsa
    : >new.jsa
  fi
  find "$3" -name 'classes-*.jsa' -mtime +30 -exec rm -f {} +
  mv -f new.jsa "$class_archive"
)

# use_class_archive JARS EXAMPLES CACHE
# JARS holds smartcd.jar and lib/. If CACHE has no archive and cannot be written, none is used.
use_class_archive() {
  if user_sets -Xshare SharedArchiveFile ArchiveClassesAtExit AOT; then return; fi
  # An archive suits one JDK, and jars in one place. The JVM checks only their sizes and dates,
  # which two reproducible builds can share, so the key has the times of unpacking.
  # shellcheck disable=SC2012 # The listing is only a fingerprint.
  key=$(LC_ALL=C TZ=UTC0 ls -nicL "$java" "$1/smartcd.jar" "$1"/lib/smartcd-*.jar | cksum)
  class_archive=$3/classes-${key%%[!0-9]*}.jsa
  [ -f "$class_archive" ] || make_class_archive "$@" </dev/null >/dev/null 2>&1 || true
}

# launch JARS PROPERTY ARGUMENT...
# Replaces this shell with JARS/smartcd.jar. PROPERTY tells the program where it was started from.
launch() {
  jar=$1/smartcd.jar
  property=$2
  shift 2
  terminal=false
  if [ -t 2 ]; then terminal=true; fi
  # The arguments are built from the last to the first, so that the user's options override ours.
  set -f
  # shellcheck disable=SC2086 # The options are meant to split into words.
  set -- "$property" -Dsmartcd.vectors=auto -Dsmartcd.terminal=$terminal ${SMARTCD_JAVA_OPTS:-} \
    -jar "$jar" "$@"
  if [ -s "$class_archive" ]; then set -- "-XX:SharedArchiveFile=$class_archive" "$@"; fi
  # The JVM would log an archive or a page size that it cannot use on standard output.
  if ! user_sets -Xlog -verbose; then set -- -Xlog:disable "$@"; fi
  # Huge pages spare a large matrix most of its page faults and address translations.
  if has_huge_pages && ! user_sets LargePages HugePages; then
    set -- -XX:+UseTransparentHugePages "$@"
  fi
  # G1 lets a matrix fill nearly all the heap, where fixed generations lose a third. A young space of
  # this size saves copying the rows while they are read, but would split a tight heap. A file of
  # options may name a collector too.
  if ! user_sets GC @ OptionsFile Flags=; then
    if ! user_sets -Xm NewSize NewRatio HeapSize RAM; then set -- -XX:NewSize=192m "$@"; fi
    set -- -XX:+UseG1GC "$@"
  fi
  exec "$java" $heap "$@"
}
