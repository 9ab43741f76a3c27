#!/usr/bin/env bash
# A census of geng's graphs as a Slurm job array, one task for each res/mod class.
#
#   slurm-census.sh FOLDER PARTS GENG-ARGUMENTS...        for example: slurm-census.sh n11 200 -c 11
#
# Each call submits the parts that FOLDER still lacks. The call that finds them all merges them into FOLDER/census.json.
# FOLDER must be visible to the compute nodes. sbatch takes its settings from SBATCH_PARTITION, SBATCH_TIMELIMIT and so on.
# GENG and EXACT_CHEEGER name the two programs, and CENSUS_OPTIONS adds options such as --rsc.
#
#SBATCH --cpus-per-task=1
#SBATCH --mem=500M
set -euo pipefail

geng=${GENG:-$(command -v geng || echo nauty-geng)}
tool=${EXACT_CHEEGER:-exact-cheeger}
read -ra options <<<"${CENSUS_OPTIONS:-}"

fail() {
  echo "error: $*" >&2
  exit 2
}

# A part gets its final name only when it is complete, so a task that is killed at any point leaves none.
run_task() {
  local folder=$1 parts=$2 index=$SLURM_ARRAY_TASK_ID status=0
  shift 2
  local scratch=$folder/logs/$index.$SLURM_JOB_ID
  "$geng" "$@" "$index/$parts" 2>"$scratch.geng" |
    "$tool" census --geng-log "$scratch.geng" --threads "${SLURM_CPUS_PER_TASK:-1}" --json "${options[@]}" >"$scratch.json" || status=$?

  # Status 3 is a complete part that counts some graphs as undecided.
  if ((status != 0 && status != 3)); then exit "$status"; fi
  mv "$scratch.json" "$folder/part-$index.json"
}

# With these arguments every task would fail.
check_geng_arguments() {
  local word
  for word; do
    case $word in
      -*q*) fail "leave out -q: the census reads geng's messages to see that a part is complete" ;;
      -*[nuy]*) fail "leave out -n, -u and -y: the census reads graph6 or sparse6" ;;
      -*) ;;
      */*) fail "leave out '$word': each task gets its own res/mod" ;;
      *[!0-9:-]*) fail "'$word' is no number of vertices or edges, and geng must not write to a file" ;;
    esac
  done
}

# Turns ascending indices, one a line, into lists such as 0-99,101. Slurm takes 4096 bytes, so long lists are split.
array_lists() {
  awk '
    function end_range() {
      list = list (list == "" ? "" : ",") first (last > first ? "-" last : "")
      if (length(list) > 4000) { print list; list = "" }
    }
    NR > 1 && $1 != last + 1 { end_range() }
    NR == 1 || $1 != last + 1 { first = $1 }
    { last = $1 }
    END { end_range(); if (list != "") print list }'
}

submit_or_merge() {
  (($# >= 3)) && [[ $2 =~ ^[1-9][0-9]*$ ]] || fail "usage: $0 FOLDER PARTS GENG-ARGUMENTS..."
  command -v "$geng" >/dev/null || fail "no program $geng; set GENG"
  command -v "$tool" >/dev/null || fail "no program $tool; set EXACT_CHEEGER"
  check_geng_arguments "${@:3}"
  mkdir -p "$1/logs"
  local folder parts=$2 name queued index missing=() files=()
  folder=$(realpath "$1")
  shift 2

  name=census-$(cksum <<<"$folder" | cut -d' ' -f1)

  # A job that has no finished part and no task in the queue, as after a mistyped flag, is replaced.
  local job="$parts parts of geng $*, census options: ${options[*]}" finished=("$folder"/part-*.json)
  if [[ -e $folder/job && $(<"$folder/job") != "$job" ]]; then
    queued=$(squeue --noheader --array --name "$name" --format %K)
    [[ ! -e ${finished[0]} && -z $queued ]] || fail "$folder holds another job: $(<"$folder/job")"
  fi
  echo "$job" >"$folder/job"

  for ((index = 0; index < parts; index++)); do
    files+=("$folder/part-$index.json")
    [[ -s $folder/part-$index.json ]] || missing+=("$index")
  done
  if ((${#missing[@]} == 0)); then
    echo "All $parts parts are finished. Merging them into $folder/census.json."
    exec "$tool" census --merge "${files[@]}" --json --output "$folder/census.json"
  fi

  queued=$(squeue --noheader --array --name "$name" --format %K)
  mapfile -t missing < <(printf '%s\n' "${missing[@]}" | grep -vxFf <(echo "$queued"))
  if ((${#missing[@]} == 0)); then
    echo "Every unfinished part is queued or running."
    return
  fi

  local array
  for array in $(printf '%s\n' "${missing[@]}" | array_lists); do
    echo "Submitting parts $array."
    sbatch --job-name "$name" --array "$array" --output "$folder/logs/%a.%j.out" "$0" --task "$folder" "$parts" "$@"
  done
}

if [[ ${1:-} == --task ]]; then run_task "${@:2}"; else submit_or_merge "$@"; fi
