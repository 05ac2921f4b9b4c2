import { Command } from 'commander';
import { labOf, oneDevice } from '../arguments.js';
import { print } from '../output.js';

function keyCommand(key: 'back' | 'home', description: string): Command {
  return new Command(key)
    .description(description)
    .addOption(oneDevice())
    .action(async (options: { device: string }, command: Command) => {
      const device = await labOf(command).device(options.device);
      const { page } = await device.command(key, {});
      print(page === null ? `${device.name} already shows its home screen.` : `Pressed ${key} on ${page}.`);
    });
}

export const back = keyCommand('back', 'press Back, which ends the page in front');
export const home = keyCommand('home', 'press Home, which sends every page to the background');
