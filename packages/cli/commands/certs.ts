import { Command } from 'commander';
import { checkSecretNames, issueCertificates, secretsOf } from '../../lab/index.js';
import { note, print, printJson } from '../output.js';

export const certs: Command = new Command('certs')
  .description('issue or renew certificates for devices that should trust each other')
  .argument('[names...]', 'the devices')
  .option('--console', 'also for a console, which may drive every device that has --allow-console')
  .option('--dir <dir>', 'where the authority and the certificates are kept', 'certs')
  .option(
    '--secret <name>',
    'print them as Kubernetes Secrets, NAME and NAME-console, for "kubectl apply -f -"',
  )
  .action(async (names: string[], options: { dir: string; console?: boolean; secret?: string }) => {
    const { secret } = options;
    if (names.length === 0 && !options.console)
      certs.error('error: name at least one device, or pass --console');
    if (secret !== undefined) checkSecretNames([secret, ...names]);
    const issued = await issueCertificates(options.dir, names, options.console);
    const say = secret === undefined ? print : note;
    for (const { name, id, expires, folder } of issued)
      say(`${name}  id ${id}  valid until ${expires.toISOString().slice(0, 10)}  ${folder}`);
    if (secret === undefined)
      note('Give each device only its own folder, and start it with: softbus device NAME --certs FOLDER');
    else printJson(secretsOf(secret, issued), 2);
  });
