// `npm start`: runs the demo in a throwaway lab.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Lab, startLab, type RunningLab } from '../../lab/index.js';
import { INTERRUPTED, interruption, wasInterrupted } from '../interruption.js';
import { describeRecord, note, print, reportFailure, warn } from '../output.js';
import { Narrator, StepMissed } from './narrator.js';
import { tellStory } from './story.js';

const stopping = interruption();
const { signal } = stopping;
process.stdout.on('error', () => stopping.abort());

const file = fileURLToPath(new URL('devices/lab.json5', import.meta.resolve('softbus/package.json')));
const lab = new Lab(mkdtempSync(join(tmpdir(), 'softbus-demo-')));
let running: RunningLab | undefined;
try {
  print('Starting phone, tv and watch, each in its own process, with the app in devices/cast…');
  running = await startLab(lab, { file, signal });
  await tellStory(lab, new Narrator(lab, signal));
  print('\nEvery step happened. To try your own project:\n   npx softbus up --install PROJECT --grant');
} catch (error) {
  process.exitCode = (await wasInterrupted(signal)) ? INTERRUPTED : 1;
  if (error instanceof StepMissed) {
    note(`\n${error.message}`);
    for await (const record of lab.logs())
      if (['warn', 'error', 'fatal'].includes(record.level)) warn(describeRecord(record));
  } else if (!signal.aborted) {
    reportFailure(error);
  }
} finally {
  await running?.stop();
  rmSync(lab.home.path, { recursive: true, force: true });
}
