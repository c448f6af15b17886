# shellcheck shell=sh disable=SC2154
# Builds a checkout, for bin/hashbang.

. "$home/libexec/lock.sh"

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
