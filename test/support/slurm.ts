/** A real Slurm cluster of one node, on loopback, that keeps all it has in one folder. */
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function configuration(folder, address, [controllerPort, nodePort]) {
  const [host, user] = [hostname().split(".")[0], userInfo().username];
  return `ClusterName=relpoly
SlurmctldHost=${host}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${user}
SlurmdUser=${user}
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerType=sched/builtin
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MessageTimeout=60
KillWait=2
ReturnToService=2
NodeName=node NodeHostname=${host} NodeAddr=${address} CPUs=4
PartitionName=all Nodes=node Default=YES State=UP
`;
}

export async function startSlurm() {
  // The daemons can listen on one address only if it is that of the host's name.
  const { address } = await lookup(hostname(), 4);
  if (!address.startsWith("127.")) throw new Error(`this test needs ${hostname()} to be loopback, not ${address}`);
  const folder = mkdtempSync(join(tmpdir(), "relpoly-slurm-"));
  chmodSync(folder, 0o755);
  for (const name of ["state", "spool"]) mkdirSync(join(folder, name));
  writeFileSync(join(folder, "munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(join(folder, "slurm.conf"), configuration(folder, address, await freePorts(2)));
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH|SQUEUE|SCANCEL)_/.test(name));
  const env = { ...Object.fromEntries(inherited), SLURM_CONF: join(folder, "slurm.conf") };
  const daemons = [];
  const startDaemon = async (name, args) => {
    const child = spawn(`/usr/sbin/${name}`, args, { env, cwd: folder, stdio: "ignore" });
    await once(child, "spawn");
    daemons.push({ child, ended: once(child, "exit") });
  };
  const run = (client, args, options = {}) =>
    execFileSync(client, args, { encoding: "utf8", stdio: "pipe", ...options, env: { ...env, ...options.env } }).trim();

  async function waitFor(what, isSo) {
    for (const deadline = Date.now() + 120_000; !isSo(); await sleep(200)) {
      if (Date.now() < deadline && daemons.every(({ child }) => child.exitCode === null)) continue;
      const logs = readdirSync(folder).filter((name) => name.endsWith(".log"));
      throw new Error(`waited in vain for ${what}\n${logs.map((name) => readFileSync(join(folder, name), "utf8"))}`);
    }
  }
  const untilIdle = () => waitFor("the queue to empty", () => run("squeue", ["--noheader"]) === "");

  async function stopDaemons() {
    for (const { child, ended } of daemons.toReversed()) {
      child.kill();
      const force = setTimeout(() => child.kill("SIGKILL"), 10_000);
      await ended;
      clearTimeout(force);
    }
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    const files = { socket: "socket", "key-file": "key", "pid-file": "pid", "seed-file": "seed", "log-file": "log" };
    const paths = Object.entries(files).map(([flag, ending]) => `--${flag}=${folder}/munge.${ending}`);
    await startDaemon("munged", ["--foreground", "--force", ...paths]);
    await waitFor("munged", () => existsSync(join(folder, "munge.socket")));
    await startDaemon("slurmctld", ["-D"]);
    await waitFor("slurmctld", () => existsSync(join(folder, "state/clustername")));
    await startDaemon("slurmd", ["-D", "-N", "node"]);
    await waitFor("the node", () => run("sinfo", ["--noheader", "--format=%T"]) === "idle");
  } catch (error) {
    await stopDaemons();
    throw error;
  }
  async function stop() {
    try {
      run("scancel", ["--partition=all"]);
      await untilIdle();
    } finally {
      await stopDaemons();
    }
  }
  return { run, waitFor, untilIdle, stop };
}
