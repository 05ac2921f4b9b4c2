import { Command, Option } from 'commander';
import { runSingleDevice, type SingleDeviceOptions } from '../../lab/index.js';
import { DEVICE_TYPES } from '../../protocol/index.js';
import {
  collect,
  labOf,
  languageOption,
  parsePort,
  peerOption,
  screenOption,
  standInOption,
  type Addresses,
  type Pairs,
} from '../arguments.js';
import { interruptibly } from '../interruption.js';
import { note, print, printRecord, warn } from '../output.js';
import { statusText } from '../status-text.js';

export const device = new Command('device')
  .description('run one device in the foreground, for a container or another machine')
  .argument('<name>', "the device's name")
  .option('--interface <name-or-address>', 'meet other devices on this network interface (default: loopback)')
  .option('--port <port>', 'accept links on this port (default: any free one)', parsePort)
  .addOption(peerOption())
  .option('--certs <dir>', 'use the certificate that "softbus certs" issued')
  .option('--allow-console', 'let a console that the same authority certified drive it over the network')
  .option('--unpaired', 'trust only devices that were paired by PIN')
  .addOption(
    new Option('--type <type>', 'the kind of device (default: guessed from its name)').choices(DEVICE_TYPES),
  )
  .addOption(languageOption('its', 'the one it had, else en-US'))
  .addOption(screenOption('its'))
  .option('--install <project>', 'install this project; may be repeated', collect)
  .addOption(standInOption())
  .option('--grant', 'grant every app the permissions that it declares, and let it notify')
  .action(
    (
      name: string,
      { peer, standIn, ...options }: SingleDeviceOptions & { peer?: Addresses; standIn?: Pairs },
      command: Command,
    ) =>
      interruptibly(async (stopping) => {
        const lab = labOf(command);
        const since = new Date().toISOString();
        const stop = await runSingleDevice(lab, name, {
          ...options,
          peers: peer,
          standIns: standIn,
          warn,
          onStopRequest: () => stopping.abort(),
        });
        try {
          const status = await (await lab.device(name)).status();
          print(statusText({ console: null, devices: [status] }));
          note(`${name} is ready, on port ${status.port ?? 0}. Its logs follow; Ctrl-C stops it.`);
          for await (const record of lab.logs({ devices: [name], follow: stopping.signal }))
            if (record.time >= since) printRecord(record);
        } finally {
          await stop();
        }
      }),
  );
