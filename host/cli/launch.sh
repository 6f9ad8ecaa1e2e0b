# shellcheck shell=sh disable=SC2154 # The launcher sets the variables.
# Starts tsmill in a JVM. Both launchers end by sourcing this file, having set:
#   home      the folder that holds hdl/ and sim/     jar       tsmill-cli.jar, which names the other jars
#   options   jvm.options                             archives  a folder for class data archives
# Each program that runs here delays every job, so the usual path runs few.

# The JVM must not log to standard output, which carries data.
required='-Xlog:disable --enable-native-access=ALL-UNNAMED'

fail() {
  printf 'tsmill: %s\n' "$1" >&2
  exit 3
}

require_java_17() {
  said=$("$java" -version 2>&1) || fail "$java does not run: $said"
  version=${said#*version \"}
  version=${version%%\"*}
  [ "${version%%[!0-9]*}" -ge 17 ] 2>/dev/null ||
    fail "Java 17 or later is needed, but $java is $version; install a newer one, or set JAVA_HOME to one"
}

# Dumps the classes that a rehearsal of the jobs loads. The archive appears whole, so launchers may race.
# If this JVM cannot make one, an empty file keeps later starts from trying again.
make_archive() (
  mkdir -p "$archives" && work=$(mktemp -d "$archives/classes-XXXXXX") || exit
  copy=
  trap 'rm -rf "$work" "$copy"' EXIT
  trap exit HUP INT TERM
  find "$archives/" -maxdepth 1 -name 'classes-*' -mtime +30 -exec rm -rf {} +
  if [ "$classpath" != "$jar" ]; then
    copy=$(mktemp -d) && cp -p "${jar%/*}"/*.jar "$copy" && exec 9<"$copy" || exit
  fi
  # shellcheck disable=SC2086 # Several options.
  set -- "$java" "@$options" $required -cp "$classpath"
  if "$@" "-XX:DumpLoadedClassList=$work/list" -XX:TieredStopAtLevel=1 org.tsmill.cli.Rehearsal "$work" &&
    "$@" -Xshare:dump "-XX:SharedClassListFile=$work/list" "-XX:SharedArchiveFile=$work/archive"; then
    mv -f "$work/archive" "$archive"
  else
    touch "$archive"
  fi
)

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; set it to a Java 17 or later, or unset it"
else
  java=$(command -v java) ||
    fail "Java 17 or later is needed; install it (on Debian or Ubuntu: default-jre-headless), or set JAVA_HOME"
fi

# Java 17 decodes arguments and file names by the locale, and the C locale would lose all but ASCII.
case $(locale charmap 2>/dev/null) in ANSI* | '') export LC_ALL=C.UTF-8 ;; esac

# Java 17 archives no class from a path that a URL would escape, and a colon would part the class path. So such a
# folder is named by a descriptor, which stands for a copy with a plain path while the archive is made.
classpath=$jar
case $jar in *[!A-Za-z0-9/._-]*)
  if [ -d /proc/self/fd ] && [ ! -e /proc/self/fd/9 ]; then
    exec 9<"${jar%/*}"
    classpath=/proc/self/fd/9/${jar##*/}
  fi
  ;;
esac

# A class data archive nearly halves the start-up, but fits only the JVM, jars and options that it was made with.
# Java would take a colon in its path for the end of a name.
archive=
if [ "$archives" = "${archives#*:}" ] && facts=$(stat -Lc '%n %s %Y' "$java" "$classpath" "$options" 2>/dev/null); then
  key=$(printf %s "$facts" | cksum)
  archive=$archives/classes-${key%% *}.jsa
fi
if [ ! -e "$archive" ]; then
  require_java_17
  [ -z "$archive" ] || make_archive </dev/null >/dev/null 2>&1 || true
fi
[ -s "$archive" ] || archive=

# demux and remux spend their time in the kernel and in copies, where the optimising compiler costs more than it gains.
compiler=
case ${1:-} in demux | remux) compiler=-XX:TieredStopAtLevel=1 ;; esac

# play leaves the cores to the decoders. A collection stops every thread, so each is kept to 2 ms: little is collected at
# a time, into memory that has been touched already.
[ "${1:-}" != play ] || compiler='-XX:TieredStopAtLevel=1 -Xms128m -Xmn6m -XX:+AlwaysPreTouch'

# requantise spends its time in a few loops, and compiling the rest as well costs more than it gains. It also fills the
# heap at once, which is cheaper in huge pages.
if [ "${1:-}" = requantise ]; then
  compiler='-XX:Tier4InvocationThreshold=40000 -XX:Tier4MinInvocationThreshold=10000 -XX:Tier4CompileThreshold=100000
    -XX:Tier4BackEdgeThreshold=1000000 -XX:-UseLoopPredicate -XX:-SplitIfBlocks'
  { read -r pages </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null || pages=
  case $pages in *'[madvise]'*) compiler="$compiler -XX:+UseTransparentHugePages" ;; esac
fi

interactive=false
[ ! -t 2 ] || interactive=true
set -f
# shellcheck disable=SC2086 # Several options.
exec "$java" "@$options" $required $compiler ${archive:+"-XX:SharedArchiveFile=$archive"} "-Dtsmill.home=$home" \
  "-Dtsmill.interactive=$interactive" ${TSMILL_JAVA_OPTS:-} -cp "$classpath" org.tsmill.cli.Main "$@"
