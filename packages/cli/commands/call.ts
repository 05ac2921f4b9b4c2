import { Command, InvalidArgumentError } from 'commander';
import { openLab, rpc, type Lab } from '../../library/index.js';
import { failure, messageOf, type AbilityName } from '../../protocol/index.js';
import { labOf, oneDevice, parseAbility } from '../arguments.js';
import { note, print } from '../output.js';
import { addValue, parseReplyTypes, type Read, type Write } from '../parcel-text.js';

const MAX_CODE = 0xff_ffff;
const SHELL = 'softbus.shell';

interface Options {
  device: string;
  to?: string;
  as?: string;
  reply?: Read[];
  oneway?: boolean;
}

function parseCode(text: string): number {
  if (/^(\d+|0x[\da-f]+)$/i.test(text) && Number(text) <= MAX_CODE) return Number(text);
  throw new InvalidArgumentError(`A request code is a whole number from 0 to ${MAX_CODE}.`);
}

export const call = new Command('call')
  .description('send one request to a Service, and print each value of its reply on a line')
  .argument('<ability>', 'BUNDLE/ABILITY, by full or short name', parseAbility)
  .argument('<code>', 'the request code', parseCode)
  .argument('[values...]', 'TYPE:VALUE, such as int:42, string:hello or int[]:1,2,3', addValue)
  .addOption(oneDevice())
  .option('--to <peer>', 'the device that the Service is on (default: the calling one)')
  .option('--reply <types>', 'the types to read from the reply, such as int,string', parseReplyTypes)
  .option('--as <bundle>', 'call as this installed app, with its permissions')
  .option('--oneway', 'wait for no reply')
  .action(async (name: AbilityName, code: number, values: Write[], options: Options, command: Command) => {
    const lab = await openLab(labOf(command).home.path);
    try {
      await send(lab, `${name.bundle}/${name.ability}`, code, values, options);
    } finally {
      await lab.dispose();
    }
  });

async function send(
  lab: Lab,
  ability: string,
  code: number,
  values: Write[],
  options: Options,
): Promise<void> {
  const device = lab.device(options.device);
  const installed = (await device.status()).apps.map(({ bundle }) => bundle);
  if (options.as !== undefined && !installed.includes(options.as))
    throw failure('unknown-bundle', options.as, device.name, installed);
  const bundle = options.as ?? SHELL;
  const slips: string[] = [];
  const client = await device.client({ bundle, onWarning: (message) => slips.push(message) });
  const connection = await client.connect(ability, { device: options.to });

  const [data, reply] = [rpc.MessageSequence.create(), rpc.MessageSequence.create()];
  const orFail = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw failure('request-failed', code, messageOf(error));
    }
  };
  for (const write of values) orFail(() => write(data));
  const { errCode } = await new Promise<rpc.RequestResult>((resolve) => {
    connection.remote.sendMessageRequest(
      code,
      data,
      reply,
      new rpc.MessageOption(options.oneway === true),
      resolve,
    );
  });
  if (errCode !== 0) throw failure('request-failed', code, await explain(lab, code, errCode, options));

  const results = (options.reply ?? []).map((read) => orFail(() => read(reply)));
  if (slips[0] !== undefined)
    throw failure('request-failed', code, `its reply does not fit --reply. ${slips[0]}`);
  for (const value of results) print(Array.isArray(value) ? JSON.stringify(value) : String(value));
  if (reply.getReadableBytes() > 0)
    note(`${reply.getReadableBytes()} bytes of the reply were not read. Name their types with --reply.`);
  await connection.disconnect();
}

/** A device logs the reason before it answers. */
async function explain(lab: Lab, code: number, errCode: number, options: Options): Promise<string> {
  const [record] = await lab.logs({ message: new RegExp(`request ${code} (to|from) `), level: 'warn' });
  return `errCode ${errCode}. ${record ? `${record.device}: ${record.message}` : `For the reason, run: softbus logs -d ${options.to ?? options.device}`}`;
}
