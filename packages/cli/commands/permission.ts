import { Command } from 'commander';
import { DATASYNC, shortPermission } from '../../protocol/index.js';
import { labOf, oneDevice } from '../arguments.js';
import { print } from '../output.js';

function permissionCommand(name: 'grant' | 'revoke', description: string, outcome: string): Command {
  return new Command(name)
    .description(description)
    .argument('<bundle>', 'the app')
    .argument('[permission]', 'with or without "ohos.permission."', DATASYNC)
    .addOption(oneDevice())
    .action(async (bundle: string, given: string, options: { device: string }, command: Command) => {
      const device = await labOf(command).device(options.device);
      const { permission } = await device.command(name, { bundle, permission: given });
      print(`${shortPermission(permission)} is ${outcome} ${bundle} on ${device.name}.`);
    });
}

export const grant = permissionCommand('grant', 'grant a permission, or allow an open request', 'granted to');
export const revoke = permissionCommand(
  'revoke',
  'take a permission away, or deny an open request',
  'denied to',
);
