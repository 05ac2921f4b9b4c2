import { Command } from 'commander';
import { SoftbusError } from '../../protocol/index.js';
import { labOf, someDevices } from '../arguments.js';
import { print, reportFailure } from '../output.js';

export const uninstall = new Command('uninstall')
  .description('remove an app with its data and grants, from every device that has it unless one is named')
  .argument('<bundle>', 'the app')
  .addOption(someDevices())
  .action(async (bundle: string, options: { device?: string[] }, command: Command) => {
    const devices = await labOf(command).devices(options.device);
    const results = await Promise.allSettled(
      devices.map((device) => device.command('uninstall', { bundle }).then(() => device.name)),
    );
    const absences: SoftbusError[] = [];
    for (const result of results) {
      if (result.status === 'fulfilled') print(`Uninstalled ${bundle} from ${result.value}.`);
      else if (
        !options.device &&
        result.reason instanceof SoftbusError &&
        result.reason.code === 'unknown-bundle'
      )
        absences.push(result.reason);
      else reportFailure(result.reason);
    }
    if (absences.length === devices.length) reportFailure(absences[0]);
  });
