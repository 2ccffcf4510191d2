#!/bin/sh
# A one-node Slurm cluster on 127.0.0.1, with a munge daemon of its own, wholly within a folder. Needs root.
# Usage: start-slurm.sh FOLDER CONTROLLER_PORT NODE_PORT. Clients want SLURM_CONF=FOLDER/slurm.conf.
# It prints "ready" when the node takes jobs, and stops everything when its standard input closes.
set -eu
folder=$1
export SLURM_CONF="$folder/slurm.conf" PATH="$PATH:/usr/sbin"
mkdir -p "$folder/state" "$folder/spool"
head -c 128 /dev/urandom >"$folder/munge.key"
chmod 600 "$folder/munge.key"

cat >"$SLURM_CONF" <<CONF
ClusterName=ringwave-test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$2
SlurmdPort=$3
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=2
MaxArraySize=3
DefMemPerCPU=1024
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
PartitionName=main Nodes=node Default=YES
PartitionName=other Nodes=node
CONF

daemons=
stop() {
  timeout 5 scancel --user=root 2>/dev/null || true
  # shellcheck disable=SC2086
  kill $daemons 2>/dev/null || true
  wait
}
trap stop EXIT
trap 'exit 1' INT TERM

munged --foreground --force --socket="$folder/munge.socket" --key-file="$folder/munge.key" \
  --pid-file="$folder/munged.pid" --seed-file="$folder/munged.seed" >"$folder/munged.log" 2>&1 &
daemons=$!

await() {
  tries=0
  until "$@"; do
    tries=$((tries + 1))
    if [ "$tries" -gt 150 ]; then
      tail -n 20 "$folder"/*.log >&2
      exit 1
    fi
    sleep 0.2
  done
}
is_idle() { [ "$(sinfo --noheader --partition=main --format=%t 2>/dev/null)" = idle ]; }

await test -S "$folder/munge.socket"
slurmctld -D -c >"$folder/slurmctld.log" 2>&1 &
daemons="$! $daemons"
slurmd -D -N node >"$folder/slurmd.log" 2>&1 &
daemons="$! $daemons"
await is_idle
echo ready
cat >/dev/null
