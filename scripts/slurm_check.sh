#!/usr/bin/env bash
# Run part of the workflow through a real one-node SLURM, and compare its numbers with a local run's.
# Needs Debian or Ubuntu, root, and lrrepro[slurm] on PATH; `make test-slurm` sees to the last.
# It installs SLURM's packages. Its daemons, config and network live in namespaces that end with the script.
set -euo pipefail

SETTINGS=(--config scale=quick only=svls_scaling_n,als_rank)

if [[ ${1:-} != --inside ]]; then
    [[ $EUID == 0 ]] || { echo "$0 must run as root, to install SLURM and to make namespaces" >&2; exit 1; }
    if ! type slurmctld slurmd sbatch munged ip &> /dev/null; then
        apt-get update -q
        DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends \
            slurmctld slurmd slurm-client munge iproute2
    fi
    exec unshare --net --mount --uts --pid --fork --kill-child --mount-proc "$0" --inside
fi

work=$(mktemp -d)
chmod 755 "$work"
trap 'echo "Failed. The logs are in $work" >&2' ERR
mkdir "$work"/{etc,state,spool,cluster,local}

hostname node
ip link set lo up
ip address add 127.0.0.2/8 dev lo   # Name lookup ignores a machine whose only address is 127.0.0.1.

head -c 128 /dev/urandom > "$work/munge.key"
chmod 400 "$work/munge.key"
munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --log-file "$work/munge.log" --seed-file "$work/munge.seed"

cat > "$work/etc/slurm.conf" << EOF
ClusterName=lrrepro
SlurmctldHost=node(127.0.0.2)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
# A job that passes its declared memory is killed.
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherParams=OverMemoryKill
JobAcctGatherFrequency=task=1
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
# There is no accounting database, so finished jobs must stay visible to squeue.
MinJobAge=86400
NodeName=node NodeAddr=127.0.0.2 CPUs=2 RealMemory=4000
PartitionName=main Nodes=node Default=YES MaxTime=INFINITE
EOF
mount --bind "$work/etc" /etc/slurm   # Snakemake's job steps do not pass SLURM_CONF on.
slurmctld
slurmd
timeout 60 bash -c 'until [[ $(sinfo --noheader --format=%T) == idle ]]; do sleep 1; done'

if srun --mem=100 python -c 'import time; held = b"x" * 300_000_000; time.sleep(20)' 2> /dev/null; then
    echo "This cluster does not enforce memory." >&2
    exit 1
fi

echo 'raise SystemExit("a stray script ran")' > "$work/cluster/random.py"
(cd "$work/cluster" && lrrepro run --profile=slurm --slurm-status-command squeue \
    --slurm-init-seconds-before-status-checks 5 "${SETTINGS[@]}")
(cd "$work/local" && lrrepro run --cores 2 "${SETTINGS[@]}")

echo -e "\nThe jobs that SLURM ran:"
squeue --states=all --format='%.4i %.10T %.7m %.9l  %k' | tee "$work/jobs.txt"
for rule in trials notebook report; do
    grep -q "COMPLETED.*rule_$rule" "$work/jobs.txt"
done
[[ $(grep rule_ "$work/jobs.txt" | grep -cv COMPLETED) == 0 ]]   # None needed a second try.
diff "$work"/{cluster,local}/results/quick/claims.csv
diff --recursive "$work"/{cluster,local}/results/quick/curves
echo "The cluster's claims and curves are identical to the local run's."
rm -rf "$work"
