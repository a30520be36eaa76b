#!/usr/bin/env bash
#SBATCH --job-name=relpoly-search
#SBATCH --output=relpoly-search-%A_%a.log
#
# One search as a Slurm job array: each task writes one shard into FOLDER.
#
#   sbatch --array=1-N search.sbatch N FOLDER [--geng "GENG'S ARGUMENTS"] [FLAGS OF relpoly search]
#   relpoly merge FOLDER
#
#   sbatch --array=1-64 search.sbatch 64 shards --nodes 11 --planar
#   sbatch --array=1-500 search.sbatch 500 shards --geng "-c 12"
#
# To redo failed tasks, submit the same line again, with all tasks or only those: finished shards are kept.
# RELPOLY and GENG name the programs, if they are not on the PATH as relpoly and geng (or nauty-geng).
set -eu

if [[ $# -lt 3 || ! $1 =~ ^[1-9][0-9]*$ || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-N search.sbatch N FOLDER [--geng \"GENG'S ARGUMENTS\"] [FLAGS OF relpoly search]" >&2
  exit 2
fi
# N is not taken from the array, which is shorter when tasks are resubmitted.
count=$1 folder=$2 task=$SLURM_ARRAY_TASK_ID
shift 2
part=$((task % count))
search=("${RELPOLY:-relpoly}" search --shard "$task/$count" --out "$folder/$part-of-$count.json"
  --threads "${SLURM_CPUS_PER_TASK:-1}")

[[ $1 == --geng ]] || exec "${search[@]}" "$@"

read -ra geng_arguments <<<"${2:?--geng needs the arguments of geng}"
shift 2
geng=${GENG:-$(command -v geng || echo nauty-geng)}
command -v "$geng" >/dev/null || { echo "geng was not found; name it in GENG" >&2; exit 2; }
for argument in "${geng_arguments[@]}"; do
  [[ $argument != -*q* ]] || { echo "leave out geng's -q: its messages are needed" >&2; exit 2; }
done
# From geng's messages relpoly learns which part this is, and whether all of it arrived.
"$geng" "${geng_arguments[@]}" "$part/$count" 2>&1 | "${search[@]}" - "$@"
