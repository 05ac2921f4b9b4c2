import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LabPlan } from './lab-plan.js';
import { Lab } from './lab.js';
import { startPlannedLab, type StartOptions } from './start-lab.js';

type Options = Pick<StartOptions, 'signal' | 'warn'>;

/** Starts a lab in a temporary home. `stop` removes all of it. */
export async function startThrowawayLab(
  plan: LabPlan,
  options: Options,
): Promise<{ lab: Lab; stop: () => Promise<void> }> {
  const lab = new Lab(mkdtempSync(join(tmpdir(), 'softbus-lab-')));
  const remove = (): void => rmSync(lab.home.path, { recursive: true, force: true, maxRetries: 3 });
  try {
    const running = await startPlannedLab(lab, plan, options);
    return { lab, stop: () => running.stop().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}

export async function inThrowawayLab(
  plan: LabPlan,
  options: Options,
  use: (lab: Lab) => Promise<void>,
): Promise<void> {
  const { lab, stop } = await startThrowawayLab(plan, options);
  try {
    await use(lab);
  } finally {
    await stop();
  }
}
