import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { issueIdentities } from '../bus/index.js';
import type { AppPackage, DeviceShape } from '../protocol/index.js';
import { buildProject } from '../toolchain/index.js';
import type { DeviceClient } from './device-client.js';
import type { Home } from './home.js';
import { typeFromName, type Installable, type LabPlan, type PlannedDevice } from './lab-plan.js';

/** From the path, so that a copy of a home is another lab. */
export const realmOf = (home: Home): string =>
  createHash('sha256').update(realpathSync(home.path)).digest('hex').slice(0, 16);

/** What is planned for a device, else what it has. */
export const traitsOf = (
  home: Home,
  { name, type, language, screen }: PlannedDevice,
): DeviceShape & { name: string; language?: string } => {
  // Read even when all is given, so that a damaged file is never overwritten.
  const stored = home.folderOf(name).settings.read();
  return {
    name,
    type: type ?? stored?.type ?? typeFromName(name),
    language: language ?? stored?.language,
    screen: screen ?? stored?.screen,
  };
};

/** Gives each device its settings, and an identity from the home's own authority. */
export async function provision(home: Home, devices: PlannedDevice[], realm = realmOf(home)): Promise<void> {
  const planned = devices.map((device) => ({
    folder: home.folderOf(device.name),
    ...traitsOf(home, device),
  }));
  const identities = await issueIdentities(
    home.authority,
    planned.map(({ folder }) => folder.identity),
  );
  planned.forEach(({ folder, ...traits }, index) => {
    folder.settings.write({ id: identities[index]?.id ?? '', ...traits, realm });
  });
}

/** Builds the plan's projects. Resolves with the function that installs a device's share of them. */
export async function prepareApps(
  plan: LabPlan,
  warn?: (message: string) => void,
): Promise<(device: DeviceClient) => Promise<void>> {
  const packages = new Map<Installable, AppPackage>();
  for (const project of new Set(plan.devices.flatMap(({ install }) => install))) {
    const { appPackage, warnings } =
      typeof project === 'string' ? await buildProject(project, plan) : project;
    for (const warning of warnings) warn?.(warning);
    packages.set(project, appPackage);
  }
  return async (device) => {
    const projects = plan.devices.find(({ name }) => name === device.name)?.install ?? [];
    for (const appPackage of projects.flatMap((project) => packages.get(project) ?? [])) {
      await device.install(appPackage);
    }
    if (plan.grant) await grantDeclared(device);
  };
}

/** Leave to notify goes with them, since no manifest can declare that. */
async function grantDeclared(device: DeviceClient): Promise<void> {
  for (const { bundle, declaredPermissions, permissions } of (await device.command('status', {})).apps) {
    for (const permission of declaredPermissions) {
      if (!permissions.includes(permission)) await device.command('grant', { bundle, permission });
    }
    await device.command('allowNotifications', { bundle, allows: true });
  }
}
