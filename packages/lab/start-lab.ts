import { setTimeout as delay } from 'node:timers/promises';
import { describeBlockedLab } from '../bus/index.js';
import { failure, messageOf, type DeviceStatus } from '../protocol/index.js';
import { DeviceProcess } from './device-process.js';
import { planLab, type LabOptions, type LabPlan } from './lab-plan.js';
import type { Lab } from './lab.js';
import { prepareApps, provision } from './provision.js';

/** The answers to a poll grow with the square of the lab's size, and so does the pause. */
const MESH_POLL_MS = { least: 10, forEachPair: 0.5 };
const MESH_BASE_MS = 15_000;
const MESH_MS_PER_DEVICE = 2000;

export interface StartOptions extends LabOptions {
  /** Gives up the start, and stops what it has started. */
  signal?: AbortSignal;
  /** Told of projects' warnings, of blocked multicast, and of a device that ends while the lab is up. */
  warn?: (message: string) => void;
}

export interface RunningLab {
  /** Resolves when no device is left, with whether the lab was asked to stop. */
  ended: Promise<boolean>;
  stop(): Promise<void>;
}

/** Starts a process for each device, and resolves once they all see each other. They end with this process. */
export async function startLab(lab: Lab, options: StartOptions = {}): Promise<RunningLab> {
  return startPlannedLab(lab, planLab(lab.home, options), options);
}

export async function startPlannedLab(
  lab: Lab,
  plan: LabPlan,
  options: Pick<StartOptions, 'signal' | 'warn'>,
): Promise<RunningLab> {
  const { home } = lab;
  home.create();
  const evicted = new AbortController();
  const signal = AbortSignal.any([evicted.signal, ...(options.signal ? [options.signal] : [])]);
  const lease = await home.tenancy.claim(
    (pid) => failure('lab-already-up', home.path, pid),
    () => evicted.abort(failure('lab-not-ready', '"softbus down" stopped it')),
  );
  let processes: DeviceProcess[] = [];
  let isUp = false;
  const stop = async (): Promise<void> => {
    isUp = false;
    await Promise.all(processes.map((device) => device.stop()));
    lease.release();
  };

  try {
    const names = plan.devices.map(({ name }) => name);
    // They load while the apps are built and the folders prepared.
    processes = names.map(
      (name) => new DeviceProcess(name, home.folderOf(name), plan.unpaired === true, plan.recorder?.folder),
    );
    const installApps = await prepareApps({ ...plan, cache: home.cache }, options.warn);
    home.members.read();
    await provision(home, plan.devices);
    home.members.write({ devices: names });
    signal.throwIfAborted();
    await Promise.all(
      (await lab.devices(names)).map(async (client, index) => {
        await processes[index]?.start();
        await installApps(client);
      }),
    );
    const devices = await awaitMesh(lab, names, signal);
    const blockage = devices.map((device) => device.multicastBlockage).find(Boolean);
    if (blockage) options.warn?.(describeBlockedLab(blockage));
    evicted.signal.throwIfAborted();
  } catch (error) {
    await stop();
    throw error;
  }

  isUp = true;
  evicted.signal.addEventListener(
    'abort',
    () => void stop().catch((error: unknown) => options.warn?.(messageOf(error))),
  );
  const exits = processes.map(async ({ name, exited }) => {
    const how = await exited;
    if (isUp) options.warn?.(`${name} ${how}.`);
  });
  return { ended: Promise.all(exits).then(() => !isUp), stop };
}

async function awaitMesh(lab: Lab, names: string[], signal: AbortSignal): Promise<DeviceStatus[]> {
  const deadline = performance.now() + MESH_BASE_MS + MESH_MS_PER_DEVICE * names.length;
  for (;;) {
    signal.throwIfAborted();
    const devices = await Promise.all((await lab.devices(names)).map((device) => device.status()));
    const dead = devices.find(({ state }) => state === 'down');
    if (dead) throw failure('lab-not-ready', `${dead.name} ended`);
    const [gap] = devices.flatMap((device) => missingLinks(device, devices));
    if (gap === undefined) return devices;
    if (performance.now() > deadline)
      throw failure('lab-not-ready', `${gap}. Devices need to connect to each other on 127.0.0.1`);
    await delay(MESH_POLL_MS.least + MESH_POLL_MS.forEachPair * names.length ** 2);
  }
}

function missingLinks(device: DeviceStatus, all: DeviceStatus[]): string[] {
  return all
    .filter(
      (other) =>
        other !== device &&
        !device.peers.some(({ id, online, pairable }) => (online || pairable) && id === other.id),
    )
    .map((other) => `${device.name} does not see ${other.name}`);
}
