import { Command } from 'commander';
import { issueCertificates } from '../../lab/index.js';
import { note, print } from '../output.js';

export const certs = new Command('certs')
  .description('issue or renew certificates for devices that should trust each other')
  .argument('<names...>', 'the devices')
  .option('--dir <dir>', 'where the authority and the certificates are kept', 'certs')
  .action(async (names: string[], { dir }: { dir: string }) => {
    for (const { name, id, expires, folder } of await issueCertificates(dir, names))
      print(`${name}  id ${id}  valid until ${expires.toISOString().slice(0, 10)}  ${folder}`);
    note('Give each device only its own folder, and start it with: softbus device NAME --certs FOLDER');
  });
