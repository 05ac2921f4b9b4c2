import { Command, InvalidArgumentError } from 'commander';
import { labOf, oneDevice, parseAbility, type AbilityName } from '../arguments.js';
import { print } from '../output.js';

type Parameters = Record<string, string>;

function addParameter(text: string, earlier: Parameters = {}): Parameters {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write KEY=VALUE.');
  return { ...earlier, [text.slice(0, equals)]: text.slice(equals + 1) };
}

export const start = new Command('start')
  .description("start a Page or a Service, as the device's user would")
  .argument('<ability>', 'BUNDLE/ABILITY, by full or short name', parseAbility)
  .addOption(oneDevice())
  .option('--param <key=value>', 'a string for want.parameters; may be repeated', addParameter)
  .action(async (name: AbilityName, options: { device: string; param?: Parameters }, command: Command) => {
    const device = await labOf(command).device(options.device);
    const { ability } = await device.command('start', { ...name, parameters: options.param ?? {} });
    print(`Started ${ability} on ${device.name}.`);
  });
