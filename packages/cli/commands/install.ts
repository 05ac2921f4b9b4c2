import { Command } from 'commander';
import { buildProject } from '../../toolchain/index.js';
import { labOf, someDevices } from '../arguments.js';
import { print, reportFailure, warn } from '../output.js';

export const install = new Command('install')
  .description('compile a project and install it, on every device unless one is named')
  .argument('<project>', 'a DevEco Studio project or module folder')
  .addOption(someDevices())
  .action(async (project: string, options: { device?: string[] }, command: Command) => {
    const devices = await labOf(command).devices(options.device);
    const { appPackage, warnings } = await buildProject(project);
    warnings.forEach(warn);
    // One device that is down does not keep the app from the others.
    const results = await Promise.allSettled(
      devices.map((device) => device.command('install', appPackage).then(() => device.name)),
    );
    for (const result of results) {
      if (result.status === 'fulfilled')
        print(`Installed ${appPackage.manifest.bundleName} on ${result.value}.`);
      else reportFailure(result.reason);
    }
  });
