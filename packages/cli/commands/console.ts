import { Command } from 'commander';
import { serveConsole } from '../../console/index.js';
import { NetworkFleet } from '../../lab/index.js';
import { labOf, parsePort, peerOption, type Addresses } from '../arguments.js';
import { announceConsole, serveHomeConsole } from '../home-console.js';
import { interruptibly, whenAborted } from '../interruption.js';
import { warn } from '../output.js';

interface Options {
  port?: number;
  listen?: string;
  certs?: string;
  interface?: string;
  peer?: Addresses;
}

export const consoleCommand: Command = new Command('console')
  .description("serve the web console for a home's devices, or with --certs for those on a network")
  .option('--port <port>', 'serve it on this port (default: any free one)', parsePort)
  .option('--listen <address>', 'for a container whose port is published (default: 127.0.0.1)')
  .option('--certs <dir>', 'use the certificate that "softbus certs --console" issued')
  .option('--interface <name-or-address>', 'look for devices on this network interface (default: loopback)')
  .addOption(peerOption())
  .action(({ certs, peer: peers, ...options }: Options, command: Command) => {
    if (certs === undefined && (peers ?? options.interface))
      consoleCommand.error('error: --interface and --peer need --certs');
    return interruptibly(async ({ signal }) => {
      const fleet =
        certs === undefined ? undefined : await NetworkFleet.open({ ...options, certs, peers, warn });
      try {
        const served = await (fleet
          ? serveConsole(fleet, options)
          : serveHomeConsole(labOf(command), options));
        announceConsole(served);
        await whenAborted(signal);
        await served.close();
      } finally {
        await fleet?.close();
      }
    });
  });
