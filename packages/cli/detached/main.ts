// The process that holds a detached lab.
import { Lab } from '../../lab/index.js';
import { toFailure } from '../../protocol/index.js';
import { startLabAndConsole } from '../home-console.js';
import { interruption, whenAborted } from '../interruption.js';
import type { DetachedReport, DetachedRequest } from './start-detached.js';

const report = (message: DetachedReport): Promise<unknown> =>
  new Promise((resolve) => process.send?.(message, undefined, {}, resolve));

const { home, options } = JSON.parse(process.argv[2] ?? '') as DetachedRequest;
const stopping = interruption();
// If `up` is interrupted before the lab is ready, no lab is left behind.
const giveUp = (): void => stopping.abort();
process.on('disconnect', giveUp);
if (!process.connected) giveUp();

async function run(): Promise<never> {
  try {
    const warn = (message: string): void => void report({ type: 'warning', message });
    const running = await startLabAndConsole(new Lab(home), { ...options, signal: stopping.signal, warn });
    process.off('disconnect', giveUp);
    await report({ type: 'ready' });
    await Promise.race([running.ended, whenAborted(stopping.signal)]);
    await running.stop();
    process.exit(0);
  } catch (error) {
    await report({ type: 'failed', failure: toFailure(error) });
    process.exit(1);
  }
}

void run();
