import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LabPlan } from './lab-plan.js';
import { Lab } from './lab.js';
import { startPlannedLab, type StartOptions } from './start-lab.js';

/** Starts a lab in a temporary home, and removes all of it after `use`. */
export async function inThrowawayLab(
  plan: LabPlan,
  options: Pick<StartOptions, 'signal' | 'warn'>,
  use: (lab: Lab) => Promise<void>,
): Promise<void> {
  const lab = new Lab(mkdtempSync(join(tmpdir(), 'softbus-lab-')));
  try {
    const running = await startPlannedLab(lab, plan, options);
    try {
      await use(lab);
    } finally {
      await running.stop();
    }
  } finally {
    rmSync(lab.home.path, { recursive: true, force: true, maxRetries: 3 });
  }
}
