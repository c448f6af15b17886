# shellcheck shell=sh disable=SC2154,SC3013
# Builds a checkout if its source has changed, and sets $lib. bin/hashbang reads this file.

is_newer_than_build() {
  for file; do
    case $file in
      */target | */test) ;;
      *.java) [ ! "$file" -nt "$built" ] || return 0 ;;
      *)
        if [ -d "$file" ] && [ ! -L "$file" ]; then
          is_newer_than_build "$file"/*
        else
          [ "$file" -nt "$built" ]
        fi && return
        ;;
    esac
  done
  return 1
}

needs_build() {
  # The archive is the last thing that a build makes.
  for built in "$home"/cli/target/hashbang-*.zip; do :; done
  [ ! -f "$lib/warm-up.scm" ] || [ ! -f "$built" ] ||
    is_newer_than_build "$home/pom.xml" "$home/reader" "$home/directives" "$home/srfi" \
      "$home/source-maps" "$home/scanner" "$home/runner" "$home/cli"
}

# Prints the id and the start of the process $1, since ids are used again. Fails if it has ended.
identify() {
  if [ -r /proc/self/stat ]; then
    started=$(sed -n 's/.*) [^Z] //p' "/proc/$1/stat" | cut -d' ' -f19)
  else
    started=$(LC_ALL=C TZ=UTC0 ps -o lstart= -p "$1")
  fi 2>/dev/null
  [ -n "$started" ] && echo "$1 $started"
}

# Takes the lock $1, a symbolic link that identifies its holder, unless a live process has it.
lock() {
  me=$(identify $$) || me=$$
  ln -s "$me" "$1" 2>/dev/null && return
  holder=$(readlink "$1") && [ "$(identify "${holder%% *}")" != "$holder" ] &&
    rm -f "$1" && ln -s "$me" "$1" 2>/dev/null
}

build() {
  [ -w "$home" ] || fail "this checkout needs a build, but $home is not writable"
  command -v mvn >/dev/null || fail "this checkout needs a build, which needs Maven (mvn) on the PATH"
  awaited=
  until lock "$home/.build-lock" || [ ! -L "$home/.build-lock" ]; do
    [ "$holder" = "$awaited" ] || echo "hashbang: waiting for the build in process ${holder%% *}" >&2
    awaited=$holder
    sleep 1
  done
  status=0
  if needs_build; then
    echo "hashbang: building, which happens once for each change to the source" >&2
    rm -f "$built"
    log=$(cd "$home" && mvn -B -q -pl cli -am package -Dmaven.test.skip -Dmaven.javadoc.skip </dev/null 2>&1)
    status=$?
  fi
  rm -f "$home/.build-lock"
  [ $status -ne 0 ] || return 0
  # Some versions of Maven write colour codes even in batch mode.
  printf '%s\n' "$log" | LC_ALL=C sed "s/$(printf '\033')\[[0-9;]*m//g" >&2
  fail "the build failed; Maven's messages are above"
}

lib=$home/cli/target/release/lib
if needs_build; then build; fi
