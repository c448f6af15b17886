# shellcheck shell=sh disable=SC2034,SC2154,SC3013,SC3067
# Makes class-data archives, for bin/hashbang.

. "$home/libexec/lock.sh"

# Sets $identity and $archive for the JVM and the jars that are named, making the archive if need
# be. $archive is empty if there is none to use.
provide_archive() {
  # shellcheck disable=SC2012
  identity=$({ LC_ALL=C TZ=UTC0 ls -lLin "$@"; cat "$lib"/hashbang-*.jar; } | cksum)
  identity=${identity%% *}
  archive=$cache/$mode-$identity.jsa
  is_intact "$@" || make_archive "$@" </dev/null >/dev/null 2>&1
  [ -d "$archive.stamp" ] || archive=
}

# The stamp is written last, so what is newer has been changed or damaged.
is_intact() {
  [ -f "$archive" ] && [ -d "$archive.stamp" ] || return
  for file in "$archive" "$@"; do [ ! "$file" -nt "$archive.stamp" ] || return; done
}

make_archive() {
  mkdir -p "$cache" && lock "$archive.lock" || return
  rm -rf "$archive.$$" "$archive.$$.list" "$archive.$$.stamp"
  make_stamp "$archive.$$.stamp" "$@"
  # The patterns fit nothing. They load the classes that a .gitignore needs.
  set -- -cp "$jars" hashbang.cli.Main "$mode" --json --exclude '/a*/**/*.[ao]' --exclude '*.o' "$lib"
  [ "$mode" != run ] || set -- -Dhashbang.training=true -jar "$jars" --refresh "$lib/warm-up.scm"
  # shellcheck disable=SC2086
  "$java" $flags "-XX:DumpLoadedClassList=$archive.$$.list" "-Duser.home=$lib" \
    "-Dhashbang.lib=$lib" "-Dhashbang.identity=$identity" "$@"
  # shellcheck disable=SC2086
  "$java" $flags -Xshare:dump "-XX:SharedClassListFile=$archive.$$.list" \
    "-XX:SharedArchiveFile=$archive.$$" -cp "$jars" || : >|"$archive.$$"
  chmod u+w "$archive.$$" && rm -rf "$archive.stamp" && mv -f "$archive.$$" "$archive" &&
    touch "$archive.$$.stamp" && mv "$archive.$$.stamp" "$archive.stamp"
  rm -rf "$archive.$$" "$archive.$$.list" "$archive.$$.stamp" "$archive.lock"
  # Each is about 18 MB, so only the newest are kept.
  # shellcheck disable=SC2012
  ls -t "$cache"/*.jsa | tail -n +10 | while IFS= read -r old; do rm -rf "$old.stamp" "$old"; done
}

# A stamp lets the launcher know its archive with no subprocess. It is a folder with links to the
# real JVM and jars, and for each of their files an empty one with the same name and time.
make_stamp() {
  stamp=$1
  shift
  mkdir "$stamp" && ln -s "$real_lib" "$stamp/lib" && ln -s "$(readlink -f "$java")" "$stamp/jvm"
  for file; do touch -r "$file" "$stamp/${file##*/}"; done
}
