# shellcheck shell=sh disable=SC2034,SC2154
# Locks that a killed process does not leave held.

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
