import type { CaseResult, LogRecord } from '../../protocol/index.js';

export interface CaseReport extends CaseResult {
  /** For a failed case, what the devices logged while it ran. */
  logs: LogRecord[];
}

/** A failure of the run that belongs to no case: a crash, a hang, a hook, or finding no tests. */
export interface RunProblem {
  message: string;
  logs: LogRecord[];
}

export interface TestReport {
  /** Cases that never ran, because the run ended early, are here as skipped. */
  cases: CaseReport[];
  problems: RunProblem[];
}

export interface TestSummary {
  passed: number;
  failed: number;
  skipped: number;
  succeeded: boolean;
}

export function summaryOf({ cases, problems }: TestReport): TestSummary {
  const count = (wanted: CaseResult['outcome']): number =>
    cases.filter(({ outcome }) => outcome === wanted).length;
  const [passed, failed, skipped] = [count('passed'), count('failed'), count('skipped')];
  return { passed, failed, skipped, succeeded: failed === 0 && problems.length === 0 };
}
