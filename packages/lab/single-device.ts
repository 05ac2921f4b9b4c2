import { authorityMarkOf, NETWORK_REALM } from '../bus/index.js';
import { bootDevice, type BootOptions } from '../device/index.js';
import { failure, type DeviceType } from '../protocol/index.js';
import { findCertificate } from './certificates.js';
import { planLab, type LabOptions } from './lab-plan.js';
import type { Lab } from './lab.js';
import { prepareApps, provision, realmOf, traitsOf } from './provision.js';

export interface SingleDeviceOptions
  extends Omit<BootOptions, 'identityFolder'>, Omit<LabOptions, 'devices' | 'file'> {
  type?: DeviceType;
  /** A folder made by `softbus certs`. Without one, the home's own authority certifies the device. */
  certs?: string;
  warn?: (message: string) => void;
}

/** Makes this process one device of the lab's home. Resolves with the function that shuts it down. */
export async function runSingleDevice(
  lab: Lab,
  name: string,
  options: SingleDeviceOptions,
): Promise<() => Promise<void>> {
  const { home } = lab;
  const plan = planLab(home, { ...options, devices: [name] });
  const certified = options.certs === undefined ? undefined : findCertificate(options.certs, name);
  const installApps = await prepareApps(plan, options.warn);
  const folder = home.folderOf(name);
  const tenant = await folder.tenancy.tenant();
  if (tenant) throw failure('device-already-running', folder.path, tenant.pid);

  home.create();
  const planned = { ...plan.devices[0], name, type: options.type, install: [] };
  const ownRealm = certified ? authorityMarkOf(certified.identity) : realmOf(home);
  const realm = options.interface === undefined ? ownRealm : NETWORK_REALM;
  if (certified) folder.settings.write({ id: certified.identity.id, ...traitsOf(home, planned), realm });
  else await provision(home, [planned], realm);

  const stop = await bootDevice(folder, { ...options, identityFolder: certified?.folder });
  try {
    await installApps(await lab.device(name));
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}
