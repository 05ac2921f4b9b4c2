// A build reads the disk only through this file, which notes each question and its answer, "no such file" too.
// For as long as the disk gives the same answers, the build would give the same package.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { systemCodeOf } from '../../protocol/index.js';
import { hashOf } from './kept.js';

function hashInPieces(file: string): string {
  const [hash, fd, piece] = [createHash('sha256'), fs.openSync(file, 'r'), Buffer.allocUnsafe(64 * 1024)];
  try {
    for (let count; (count = fs.readSync(fd, piece)) > 0;) hash.update(piece.subarray(0, count));
  } finally {
    fs.closeSync(fd);
  }
  return hash.digest('hex');
}

const kindOf = (entry: fs.Stats | fs.Dirent): string =>
  entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : 'other';

/** How to ask, and what of the answer a build may depend on. */
const QUESTIONS = {
  exists: [fs.existsSync, String],
  realPath: [fs.realpathSync, String],
  nativePath: [fs.realpathSync.native, String],
  hash: [hashInPieces, String],
  content: [fs.readFileSync, hashOf],
  stat: [
    fs.statSync,
    (stats?: fs.Stats) => (stats ? `${kindOf(stats)} ${stats.isFile() ? stats.size : ''}` : ''),
  ],
  list: [
    fs.readdirSync,
    (entries: (string | fs.Dirent)[]) =>
      hashOf(
        entries.map((each) => (typeof each === 'string' ? each : `${each.name} ${kindOf(each)}`)).join('\0'),
      ),
  ],
} as const;

type Question = keyof typeof QUESTIONS;
export type Observation = [question: Question, args: unknown[], answer: string];

interface Observer {
  /** As JSON, so that each is there once. */
  seen: Set<string>;
  isComplete: boolean;
}

/** Builds that overlap note each other's questions, which does no harm. */
const observers = new Set<Observer>();

function ask(question: Question, args: unknown[], hear: (answer: string) => void): unknown {
  const [read, summarise] = QUESTIONS[question] as [
    (...args: unknown[]) => unknown,
    (result: unknown) => string,
  ];
  try {
    const result = read(...args);
    hear(summarise(result));
    return result;
  } catch (error) {
    hear(`failed with ${systemCodeOf(error) ?? ''}`);
    throw error;
  }
}

function observed<Asked extends Question>(question: Asked): (typeof QUESTIONS)[Asked][0] {
  const read = QUESTIONS[question][0] as (...args: unknown[]) => unknown;
  return ((...args: unknown[]) =>
    observers.size === 0
      ? read(...args)
      : ask(question, args, (answer) => {
          for (const { seen } of observers) seen.add(JSON.stringify([question, args, answer]));
        })) as (typeof QUESTIONS)[Asked][0];
}

export const existsSync = observed('exists');
export const realpathSync: (path: string) => string = observed('realPath');
export const nativePathOf: (path: string) => string = observed('nativePath');
export const hashOfFile = observed('hash');
export const readFileSync = observed('content');
export const statSync = observed('stat');
export const readdirSync = observed('list');

/** For a step that reads the disk some other way. */
export function readsUnobserved(): void {
  for (const observer of observers) observer.isComplete = false;
}

/** There are no observations when the work read something unobserved. */
export async function observe<Result>(
  work: () => Promise<Result>,
): Promise<{ result: Result; observations?: Observation[] }> {
  const observer = { seen: new Set<string>(), isComplete: true };
  observers.add(observer);
  const result = await work().finally(() => observers.delete(observer));
  if (!observer.isComplete) return { result };
  return { result, observations: [...observer.seen].map((each) => JSON.parse(each) as Observation) };
}

export function stillHolds([question, args, answer]: Observation): boolean {
  let now: string | undefined;
  try {
    ask(question, args, (heard) => (now = heard));
  } catch {
    // A failure is an answer too.
  }
  return now === answer;
}
