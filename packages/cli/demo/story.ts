import { randomInt } from 'node:crypto';
import type { Lab } from '../../lab/index.js';
import { DATASYNC, type LogEvent, type LogRecord } from '../../protocol/index.js';
import { StepMissed, type Narrator } from './narrator.js';

const BUNDLE = 'org.softbus.cast';
const TITLES = ['Sintel', 'Big Buck Bunny', 'Tears of Steel'];

type Match = (record: LogRecord) => boolean;

const event =
  (name: LogEvent, peer?: string): Match =>
  (record) =>
    record.event === name && (peer === undefined || record.details?.peer === peer);

const appSays =
  (text: string): Match =>
  (record) =>
    record.source === 'app' && record.message === text;

/** Plays the user of the app in devices/cast. The title and volume differ from run to run. */
export async function tellStory(lab: Lab, narrator: Narrator): Promise<void> {
  const phone = await lab.device('phone');
  const title = TITLES[randomInt(TITLES.length)] ?? '';
  const volume = randomInt(5, 40);

  narrator.step('The devices discover each other.');
  for (const [device, peer] of [
    ['phone', 'tv'],
    ['tv', 'watch'],
    ['watch', 'phone'],
  ] as const) {
    await narrator.witness(device, `a link with ${peer}`, event('peer.online', peer));
  }

  narrator.step('An app on the phone calls the tv, and is refused.');
  narrator.act(
    `softbus start ${BUNDLE}/MainAbility -d phone --param "title=${title}" --param louder=${volume}`,
  );
  await phone.command('start', {
    bundle: BUNDLE,
    ability: 'MainAbility',
    parameters: { title, louder: String(volume) },
  });
  await narrator.witness('phone', 'a refusal', event('refused', 'tv'));
  await narrator.witness('phone', 'error 8', appSays('casting failed with code 8'));

  narrator.step('The app asks for the permission, and the user grants it.');
  await narrator.witness('phone', 'a request', event('permission.requested'));
  narrator.act(`softbus grant ${BUNDLE} -d phone`);
  await phone.command('grant', { bundle: BUNDLE, permission: DATASYNC });
  await narrator.witness('phone', 'the grant', event('permission.granted'));

  narrator.step("A Page starts on the tv, with the phone's parameters.");
  await narrator.witness('tv', 'the title', appSays(`playing "${title}" from phone`));

  narrator.step('A Service on the tv answers a call from the phone.');
  await narrator.witness('tv', 'the call', appSays(`phone turns the volume from 20 to ${20 + volume}`));
  await narrator.witness('phone', 'the reply', appSays(`Volume on tv: ${20 + volume}`));

  narrator.step('The tv goes away, and the phone is told.');
  const { pid } = await (await lab.device('tv')).status();
  if (pid === null) throw new StepMissed('The tv had already ended.');
  narrator.act(`kill -9 ${pid}`);
  process.kill(pid, 'SIGKILL');
  await narrator.witness('phone', 'the lost link', event('peer.offline', 'tv'));
  await narrator.witness('phone', 'the offline event', appSays('tv went offline'));
  await narrator.witness('phone', 'onDisconnect', appSays('lost the volume service on tv'));
}
