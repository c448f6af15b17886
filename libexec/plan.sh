# shellcheck shell=sh disable=SC2034,SC2154,SC3013,SC3067
# Finds, makes and follows the plan for a script's JVM, for bin/hashbang.
#
# hashbang.runner.jvm.JvmPlan describes the files that the runner writes. In the cache, a plan also has
# a copy of the script, and a link to it. The link is made last, so a plan that has one is whole.

# Sets $plan to the one for $script as it is now, and for the usual JVM.
find_plan() {
  for plan in "$cache/jvm/$identity"-*; do
    { [ "$plan/script" -ef "$script" ] && [ -O "$plan" ]; } || continue
    if is_undamaged && cmp -s -- "$script" "$plan/copy"; then return; fi
    rm -rf "$plan" 2>/dev/null
  done
  plan=
  return 1
}

is_undamaged() {
  for file in "$plan/options" "$plan/collector" "$plan/start"; do
    [ -f "$file" ] && [ ! "$file" -nt "$plan/copy" ] || return
  done
  read_start && [ -x "${other_java:-$java}" ]
}

read_start() {
  { read -r has_agent && read -r is_foreign && IFS= read -r other_java; } <"$plan/start"
}

# Has the runner write a plan, and run nothing. If that fails, the run itself will say why.
make_plan() {
  plan=$({ mkdir -p "$cache/jvm" && mktemp -d "$cache/jvm/$identity-XXXXXXXX"; } 2>/dev/null) || return
  shift "$leading"
  # Kawa's options before the script may say how to read it. What follows it is left out.
  keeps=yes
  for argument; do
    shift
    [ -z "$keeps" ] || set -- "$@" "$argument"
    [ "$argument" != "$script" ] || keeps=
  done
  if ! write_plan "$@" </dev/null >/dev/null 2>&1; then
    rm -rf "$plan"
    plan=
  fi
  # shellcheck disable=SC2012
  ls -td "$cache"/jvm/* 2>/dev/null | tail -n +101 | while IFS= read -r old; do rm -rf "$old"; done
}

write_plan() (
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  case $script in /*) target=$script ;; *) target=$PWD/$script ;; esac
  set -- "-Dhashbang.jvm.write=$plan" -jar "$jars" "$@"
  [ ! -s "$archive" ] || set -- -Xshare:auto "-XX:SharedArchiveFile=$archive" "$@"
  # shellcheck disable=SC2086
  cat "$target" >"$plan/copy" && "$java" $flags "-Dhashbang.lib=$lib" "$@" &&
    touch "$plan/copy" && is_undamaged && cmp -s "$target" "$plan/copy" && ln -s "$target" "$plan/script"
)

follow_plan() {
  read_start
  [ -z "$is_foreign" ] || choose_locale "$is_foreign"
  if [ -n "$other_java" ]; then
    java=$other_java
    find_archive
  fi
}
