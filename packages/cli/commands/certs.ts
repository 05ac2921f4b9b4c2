import { Command } from 'commander';
import { issueCertificates } from '../../lab/index.js';
import { note, print } from '../output.js';

export const certs: Command = new Command('certs')
  .description('issue or renew certificates for devices that should trust each other')
  .argument('[names...]', 'the devices')
  .option('--console', 'also for a console, which may drive every device that has --allow-console')
  .option('--dir <dir>', 'where the authority and the certificates are kept', 'certs')
  .action(async (names: string[], options: { dir: string; console?: boolean }) => {
    if (names.length === 0 && !options.console)
      certs.error('error: name at least one device, or pass --console');
    for (const { name, id, expires, folder } of await issueCertificates(options.dir, names, options.console))
      print(`${name}  id ${id}  valid until ${expires.toISOString().slice(0, 10)}  ${folder}`);
    note('Give each device only its own folder, and start it with: softbus device NAME --certs FOLDER');
  });
