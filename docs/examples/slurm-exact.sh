#!/usr/bin/env bash
# One hard instance as a Slurm job array, one task for each shard of the open goals.
#
#   slurm-exact.sh FOLDER SHARDS EXACT-ARGUMENTS...        for example: slurm-exact.sh g150 64 g05_150.0 --quantity maxCut
#
# Each call does one of three things: it waits for the tasks of the last call, or it finds the proof complete and writes
# FOLDER/result.json and FOLDER/certificate.json.gz, or it deals out what is still open. It exits with 0 only in the second
# case, and with 3 in the others. FOLDER and the graph must be visible to the compute nodes, and the file system must have
# locks. sbatch takes its settings from SBATCH_PARTITION, SBATCH_TIMELIMIT and so on. EXACT_CHEEGER names the program.
# SHARD_SECONDS is the time for a task (3600), and MERGE_SECONDS the time that each call itself searches (10).
#
#SBATCH --cpus-per-task=1
#SBATCH --mem=1000M
set -euo pipefail

tool=${EXACT_CHEEGER:-exact-cheeger}

fail() {
  echo "error: $*" >&2
  exit 2
}

# A task may be killed at any point. Status 3 is a share that is still open, which the next call deals out again.
run_task() {
  local folder=$1 shards=$2 status=0
  shift 2
  "$tool" exact "$@" --checkpoint "$folder/checkpoint" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" --time-limit "${SHARD_SECONDS:-3600}" || status=$?
  ((status == 0 || status == 3)) || exit "$status"
}

# A run without --shard reads all journals, and drops the last deal. It checks the proof once no goal is open.
merge() {
  local folder=$1 status=0
  shift
  "$tool" exact "$@" --checkpoint "$folder/checkpoint" --time-limit "${MERGE_SECONDS:-10}" \
    --json --output "$folder/latest.json" --certificate "$folder/latest.json.gz" || status=$?
  ((status == 0 || status == 3)) || exit "$status"
  ((status == 0)) || return 1
  mv "$folder/latest.json.gz" "$folder/certificate.json.gz"
  mv "$folder/latest.json" "$folder/result.json"
}

merge_or_submit() {
  (($# >= 3)) && [[ $2 =~ ^[1-9][0-9]*$ ]] || fail "usage: $0 FOLDER SHARDS EXACT-ARGUMENTS..."
  command -v "$tool" >/dev/null || fail "no program $tool; set EXACT_CHEEGER"
  mkdir -p "$1/logs"
  local folder shards=$2 name queued
  folder=$(realpath "$1")
  shift 2

  name=exact-$(cksum <<<"$folder" | cut -d' ' -f1)
  queued=$(squeue --noheader --array --name "$name" --format %K)
  if [[ -n $queued ]]; then
    echo "Waiting: $(wc -l <<<"$queued") tasks are queued or running."
    exit 3
  fi

  if merge "$folder" "$@"; then
    echo "Proven: see $folder/result.json and $folder/certificate.json.gz."
    return
  fi

  echo "Still open: see $folder/latest.json. Submitting $shards shards."
  sbatch --job-name "$name" --array "0-$((shards - 1))" --output "$folder/logs/%a.%j.out" "$0" --task "$folder" "$shards" "$@"
  exit 3
}

if [[ ${1:-} == --task ]]; then run_task "${@:2}"; else merge_or_submit "$@"; fi
