// `npm start`: runs the demo in a throwaway lab.
import { fileURLToPath } from 'node:url';
import { inThrowawayLab, readLabFile, type Lab } from '../../lab/index.js';
import { interruptibly } from '../interruption.js';
import { describeRecord, note, print, reportFailure, warn } from '../output.js';
import { Narrator, StepMissed } from './narrator.js';
import { tellStory } from './story.js';

async function play(lab: Lab, signal: AbortSignal): Promise<void> {
  try {
    await tellStory(lab, new Narrator(lab, signal));
    print('\nEvery step happened. To try your own project:\n   npx softbus up --install PROJECT --grant');
  } catch (error) {
    if (!(error instanceof StepMissed)) throw error;
    process.exitCode = 1;
    note(`\n${error.message}`);
    for await (const record of lab.logs()) {
      if (['warn', 'error', 'fatal'].includes(record.level)) warn(describeRecord(record));
    }
  }
}

await interruptibly(async ({ signal }) => {
  print('Starting phone, tv and watch, each in its own process, with the app in devices/cast…');
  const plan = readLabFile(
    fileURLToPath(new URL('devices/lab.json5', import.meta.resolve('softbus/package.json'))),
  );
  await inThrowawayLab(plan, { signal }, (lab) => play(lab, signal));
}).catch(reportFailure);
