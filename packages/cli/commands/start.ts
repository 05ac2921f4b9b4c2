import { Command } from 'commander';
import type { AbilityName } from '../../protocol/index.js';
import { labOf, oneDevice, paramOption, parseAbility, type Pairs } from '../arguments.js';
import { print } from '../output.js';

export const start = new Command('start')
  .description("start a Page or a Service, as the device's user would")
  .argument('<ability>', 'BUNDLE/ABILITY, by full or short name', parseAbility)
  .addOption(oneDevice())
  .addOption(paramOption())
  .action(async (name: AbilityName, options: { device: string; param?: Pairs }, command: Command) => {
    const device = await labOf(command).device(options.device);
    const { ability } = await device.command('start', { ...name, parameters: options.param ?? {} });
    print(`Started ${ability} on ${device.name}.`);
  });
