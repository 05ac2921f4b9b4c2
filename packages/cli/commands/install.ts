import { Command } from 'commander';
import type { DeviceClient } from '../../lab/index.js';
import type { AppPackage } from '../../protocol/index.js';
import { buildProject, watchProject } from '../../toolchain/index.js';
import { labOf, someDevices } from '../arguments.js';
import { interruption } from '../interruption.js';
import { note, print, reportFailure, warn } from '../output.js';

export const install = new Command('install')
  .description('compile a project and install it, on every device unless one is named')
  .argument('<project>', 'a DevEco Studio project or module folder')
  .addOption(someDevices())
  .option('--watch', 'install again whenever the project changes, until Ctrl-C')
  .action(async (project: string, options: { device?: string[]; watch?: boolean }, command: Command) => {
    const devices = await labOf(command).devices(options.device);
    if (!options.watch) {
      await installEverywhere(project, devices, (device, appPackage) =>
        device.command('install', appPackage),
      );
      return;
    }
    const changes = watchProject(project, interruption().signal);
    while (!(await changes.next()).done) {
      await installEverywhere(project, devices, installAndReopen).catch(reportFailure);
      note('Watching for changes. Ctrl-C stops.');
    }
    process.exitCode = 0;
  });

type Installer = (device: DeviceClient, appPackage: AppPackage) => Promise<unknown>;

async function installEverywhere(
  project: string,
  devices: DeviceClient[],
  installOn: Installer,
): Promise<void> {
  const { appPackage, warnings } = await buildProject(project);
  warnings.forEach(warn);
  // One device that is down does not keep the app from the others.
  const results = await Promise.allSettled(
    devices.map((device) => installOn(device, appPackage).then(() => device.name)),
  );
  for (const result of results) {
    if (result.status === 'fulfilled')
      print(`Installed ${appPackage.manifest.bundleName} on ${result.value}.`);
    else reportFailure(result.reason);
  }
}

/** Brings back the app's page if it was in front, so that a change shows at once. */
async function installAndReopen(device: DeviceClient, appPackage: AppPackage): Promise<void> {
  const { bundleName: bundle, abilities } = appPackage.manifest;
  const installed = (await device.status()).apps.find((app) => app.bundle === bundle);
  const front = installed?.abilities.find(({ type, state }) => type === 'page' && state === 'ACTIVE')?.name;
  await device.command('install', appPackage);
  if (front !== undefined && abilities.some(({ name }) => name === front)) {
    await device.command('start', { bundle, ability: front, parameters: {} });
  }
}
