#!/usr/bin/env bash
# Splits one CovTree batch over a Slurm job array. Each task does one shard:
#
#     sbatch --array=1-8 cluster/covtree.sbatch segment images --out results
#
# Submit the same line again to finish what a time limit or a failed node left undone.
# From outside the checkout, set COVTREE to the launcher's path, or put it on the PATH.
#
#SBATCH --job-name=covtree
#SBATCH --output=covtree-%A_%a.log
#SBATCH --cpus-per-task=4
#SBATCH --mem=8G
set -euo pipefail

launcher=${COVTREE:-$(command -v ./covtree || echo covtree)}

first=${SLURM_ARRAY_TASK_MIN:-1}
step=${SLURM_ARRAY_TASK_STEP:-1}
count=${SLURM_ARRAY_TASK_COUNT:-1}
if ((first + step * (count - 1) != ${SLURM_ARRAY_TASK_MAX:-1})); then
  echo "covtree: The array must be a range with no gaps, such as --array=1-8." >&2
  exit 2
fi
options=(--shard "$(((${SLURM_ARRAY_TASK_ID:-1} - first) / step + 1))/$count")
[[ " $* " == *" --resume"* ]] || options+=(--resume)
[[ " $* " == *" --threads"* ]] || options+=(--threads "${SLURM_CPUS_PER_TASK:-1}")

# Java may see the whole node's memory. Keep its heap within the task's, less room for Java itself.
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_PER_TASK:-1}))}
if ((megabytes > 0)); then
  export JAVA_OPTS="-Xmx$((megabytes * 3 / 4))m ${JAVA_OPTS:-}"
fi

exec "$launcher" "$@" "${options[@]}"
