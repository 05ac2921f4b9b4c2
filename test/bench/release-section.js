// Today's softbus beside the first release, in turns.
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/setup.js';
import { buildReleaseIn } from '../support/build-release.js';
import { compete } from './compete.js';
import { startSoftbus } from './contenders.js';
import { node, residentMiB, scratchFolder, timed } from './machine.js';

const IDLE_MS = 10_000;

/** Gives each of two a turn, and lets them take the lead in turn. */
async function inTurns(times, both, measure) {
  const entries = Object.entries(both);
  for (let turn = 0; turn < times; turn++) for (const entry of entries.reverse()) await measure(...entry);
}

async function secondUp(folders, { record, rounds }) {
  const homes = { today: scratchFolder(), release: scratchFolder() };
  async function up(name, folder) {
    const cli = (...args) => node(join(folder, 'dist/cli.js'), '--home', homes[name], ...args);
    return timed(() => cli('up', '--install', join(folder, 'devices/cast'), '--detach')).finally(() =>
      cli('down'),
    );
  }
  await inTurns(1, folders, up);
  await inTurns(2 * rounds, folders, async (name, folder) => record(`${name} up`, await up(name, folder)));
}

/** Each app has connected, and made one call. */
async function memoryOf(name, { lab }, record) {
  for (const { pid, apps } of (await lab.status()).devices) {
    record(`${name} device MiB`, residentMiB(pid));
    for (const app of apps) if (app.pid) record(`${name} app MiB`, residentMiB(app.pid));
  }
}

async function withLabs(options, use) {
  const labs = {};
  try {
    for (const [name, own] of Object.entries(options)) {
      labs[name] = await startSoftbus(own);
      labs[name].driver = await labs[name].addDriver('tv');
    }
    await use(labs);
  } finally {
    for (const { lab } of Object.values(labs)) await lab.dispose();
  }
}

export async function release(settings) {
  const { record, rounds } = settings;
  const folder = buildReleaseIn(scratchFolder());
  await secondUp({ today: root, release: folder }, settings);

  const library = await import(pathToFileURL(join(folder, 'dist/library.js')));
  await withLabs({ today: {}, release: { library } }, async (labs) => {
    await inTurns(1, labs, (_name, { driver }) => driver.run('inFlight64', { count: 1 }));
    await delay(IDLE_MS);
    await inTurns(1, labs, (name, softbus) => memoryOf(name, softbus, record));
    await inTurns(40 * rounds, labs, async (name, { driver, wantOn }) =>
      record(`${name} connect ms`, await driver.order('connectAndCall', await wantOn('tv'))),
    );
  });
  await withLabs({ relay: { route: 'relay' }, release: { library } }, (labs) =>
    compete({ relay: labs.relay.driver, release: labs.release.driver }, ['oneAtATime', 'inFlight64'], {
      ...settings,
      rounds: 4 * rounds,
      milliseconds: settings.milliseconds / 4,
    }),
  );
}
