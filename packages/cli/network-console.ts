import type { Command } from 'commander';
import type { ConsoleOptions } from '../console/index.js';
import { NetworkFleet } from '../lab/index.js';
import { parsePort, peerOption, type Addresses } from './arguments.js';
import { warn } from './output.js';

export interface ConsoleFlags extends ConsoleOptions {
  certs?: string;
  interface?: string;
  peer?: Addresses;
}

export const withConsoleFlags = (command: Command): Command =>
  command
    .option('--port <port>', 'serve the console on this port (default: any free one)', parsePort)
    .option('--listen <address>', 'for a container whose port is published (default: 127.0.0.1)')
    .option(
      '--certs <dir>',
      'drive devices on a network, with the certificate from "softbus certs --console"',
    )
    .option('--interface <name-or-address>', 'look for them on this network interface (default: loopback)')
    .addOption(peerOption());

/** Undefined unless the flags ask for devices on a network. */
export async function openNetwork(command: Command): Promise<NetworkFleet | undefined> {
  const { certs, peer: peers, interface: name } = command.opts<ConsoleFlags>();
  if (certs !== undefined) return NetworkFleet.open({ certs, peers, interface: name, warn });
  if (peers ?? name) command.error('error: --interface and --peer need --certs');
  return undefined;
}
