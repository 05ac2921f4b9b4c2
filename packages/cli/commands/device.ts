import { Command, InvalidArgumentError, Option } from 'commander';
import { runSingleDevice, type SingleDeviceOptions } from '../../lab/index.js';
import { DEVICE_TYPES } from '../../protocol/index.js';
import { collect, labOf, standInOption, type Pairs } from '../arguments.js';
import { interruptibly } from '../interruption.js';
import { note, print, printRecord, warn } from '../output.js';
import { statusText } from '../status-text.js';

type Peers = NonNullable<SingleDeviceOptions['peers']>;

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

function addPeer(text: string, earlier: Peers = []): Peers {
  const [, host, port] = /^([\w.-]+):(\d+)$/.exec(text) ?? [];
  if (host === undefined || port === undefined || Number(port) === 0)
    throw new InvalidArgumentError(
      "Write HOST:PORT, with an IPv4 address or a DNS name and that device's --port.",
    );
  return [...earlier, { host, port: parsePort(port) }];
}

export const device = new Command('device')
  .description('run one device in the foreground, for a container or another machine')
  .argument('<name>', "the device's name")
  .option('--interface <name-or-address>', 'meet other devices on this network interface (default: loopback)')
  .option('--port <port>', 'accept links on this port (default: any free one)', parsePort)
  .option('--peer <host:port>', 'a device that multicast does not reach; may be repeated', addPeer)
  .option('--certs <dir>', 'use the certificate that "softbus certs" issued')
  .option('--unpaired', 'trust only devices that were paired by PIN')
  .addOption(
    new Option('--type <type>', 'the kind of device (default: guessed from its name)').choices(DEVICE_TYPES),
  )
  .option('--install <project>', 'install this project; may be repeated', collect)
  .addOption(standInOption())
  .option('--grant', 'grant every app the permissions that it declares')
  .action(
    (
      name: string,
      { peer, standIn, ...options }: SingleDeviceOptions & { peer?: Peers; standIn?: Pairs },
      command: Command,
    ) =>
      interruptibly(async ({ signal }) => {
        const lab = labOf(command);
        const since = new Date().toISOString();
        const stop = await runSingleDevice(lab, name, { ...options, peers: peer, standIns: standIn, warn });
        try {
          const status = await (await lab.device(name)).status();
          print(statusText({ console: null, devices: [status] }));
          note(`${name} is ready, on port ${status.port ?? 0}. Its logs follow; Ctrl-C stops it.`);
          for await (const record of lab.logs({ devices: [name], follow: signal }))
            if (record.time >= since) printRecord(record);
        } finally {
          await stop();
        }
      }),
  );
