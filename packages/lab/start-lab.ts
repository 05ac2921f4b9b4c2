import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { issueIdentities } from '../bus/index.js';
import { failure, type AppPackage, type DeviceStatus } from '../protocol/index.js';
import { buildProject } from '../toolchain/index.js';
import type { DeviceClient } from './device-client.js';
import { DeviceProcess } from './device-process.js';
import type { Home } from './home.js';
import { planLab, typeFromName, type Installable, type LabOptions, type LabPlan } from './lab-plan.js';
import type { Lab } from './lab.js';

const MESH_POLL_MS = 25;
const MESH_BASE_MS = 15_000;
const MESH_MS_PER_DEVICE = 2000;

export interface StartOptions extends LabOptions {
  /** Gives up the start, and stops what it has started. */
  signal?: AbortSignal;
  /** Told of projects' warnings, and of a device that ends while the lab is up. */
  warn?: (message: string) => void;
}

export interface RunningLab {
  /** Resolves when no device is left. */
  ended: Promise<unknown>;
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
  const lease = await home.tenancy.claim((pid) => failure('lab-already-up', home.path, pid));
  let processes: DeviceProcess[] = [];
  let isUp = false;
  const stop = async (): Promise<void> => {
    isUp = false;
    await Promise.all(processes.map((device) => device.stop()));
    lease.release();
  };

  try {
    const packages = await buildAll(plan, options.warn);
    await provision(home, plan);
    options.signal?.throwIfAborted();
    processes = plan.devices.map(({ name }) => new DeviceProcess(name, home.folderOf(name)));
    await Promise.all(processes.map(({ ready }) => ready));
    await Promise.all(
      plan.devices.map(async ({ name, install }) => {
        const device = await lab.device(name);
        for (const appPackage of install.flatMap((project) => packages.get(project) ?? [])) {
          await device.command('install', appPackage);
        }
        if (plan.grant) await grantDeclared(device);
      }),
    );
    await awaitMesh(lab, plan.devices.length, options.signal);
  } catch (error) {
    await stop();
    throw error;
  }

  isUp = true;
  const exits = processes.map(async ({ name, exited }) => {
    const how = await exited;
    if (isUp) options.warn?.(`${name} ${how}.`);
  });
  return { ended: Promise.all(exits), stop };
}

async function buildAll(plan: LabPlan, warn: StartOptions['warn']): Promise<Map<Installable, AppPackage>> {
  const packages = new Map<Installable, AppPackage>();
  for (const project of new Set(plan.devices.flatMap(({ install }) => install))) {
    const { appPackage, warnings } =
      typeof project === 'string' ? await buildProject(project, plan) : project;
    for (const warning of warnings) warn?.(warning);
    packages.set(project, appPackage);
  }
  return packages;
}

async function provision(home: Home, { devices }: LabPlan): Promise<void> {
  // From the path, so that a copy of a home is another lab.
  const realm = createHash('sha256').update(realpathSync(home.path)).digest('hex').slice(0, 16);
  home.members.read();
  const planned = devices.map(({ name, type }) => {
    const folder = home.folderOf(name);
    const stored = folder.settings.read();
    return { folder, name, type: type ?? stored?.type ?? typeFromName(name) };
  });
  const identities = await issueIdentities(
    home.authority,
    planned.map(({ folder }) => folder.identity),
  );
  planned.forEach(({ folder, name, type }, index) => {
    folder.settings.write({ id: identities[index]?.id ?? '', name, type, realm });
  });
  home.members.write({ devices: devices.map(({ name }) => name) });
}

async function grantDeclared(device: DeviceClient): Promise<void> {
  for (const { bundle, declaredPermissions, permissions } of (await device.command('status', {})).apps) {
    for (const permission of declaredPermissions) {
      if (!permissions.includes(permission)) await device.command('grant', { bundle, permission });
    }
  }
}

async function awaitMesh(lab: Lab, size: number, signal: AbortSignal | undefined): Promise<void> {
  const deadline = performance.now() + MESH_BASE_MS + MESH_MS_PER_DEVICE * size;
  for (;;) {
    signal?.throwIfAborted();
    const { devices } = await lab.status();
    const dead = devices.find(({ state }) => state === 'down');
    if (dead) throw failure('lab-not-ready', `${dead.name} ended`);
    const [gap] = devices.flatMap((device) => missingLinks(device, devices));
    if (gap === undefined) return;
    if (performance.now() > deadline)
      throw failure('lab-not-ready', `${gap}. Devices need multicast on loopback`);
    await delay(MESH_POLL_MS * size);
  }
}

function missingLinks(device: DeviceStatus, all: DeviceStatus[]): string[] {
  return all
    .filter((other) => other !== device && !device.peers.some(({ id, online }) => online && id === other.id))
    .map((other) => `${device.name} does not see ${other.name}`);
}
