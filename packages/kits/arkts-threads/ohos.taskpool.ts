// @module @ohos.taskpool
// @kit ArkTS
// @works See [Threads](system/threads.md)
import { isObject } from '../../protocol/index.js';
import { describeThrown, warn } from '../../runtime/index.js';
import { check } from './errors.js';
import { ask, tell } from './hub/line.js';
import { admit, priorityIn, type Priority } from './pool/admission.js';
import { cancelGroup, executeGroup, TaskGroup } from './pool/group.js';
import { activeTasks, type RunOptions, type TaskState } from './pool/task-state.js';
import { stateOf, Task, type LongTask, type Work } from './pool/task.js';
import { markOf } from './sharing/functions.js';

export { Priority } from './pool/admission.js';
export { TaskGroup } from './pool/group.js';
export { AsyncRunner, SequenceRunner } from './pool/runners.js';
export { GenericsTask, LongTask, Task } from './pool/task.js';

export enum State {
  WAITING = 1,
  RUNNING = 2,
  CANCELED = 3,
}

export class TaskInfo {
  taskId = 0;
  state = State.WAITING;
  duration?: number;
  name = '';
}

export class ThreadInfo {
  tid = 0;
  taskIds?: number[];
  priority?: Priority;
}

export class TaskPoolInfo {
  threadInfos: ThreadInfo[] = [];
  taskInfos: TaskInfo[] = [];
}

export interface TaskResult {
  result?: unknown;
  error?: unknown;
}

function runCommon(task: TaskState, way: 'execute' | 'delayed', options: RunOptions): Promise<unknown> {
  admit(task, way);
  const result = task.run(options);
  task.use = 'common';
  return result;
}

export function execute<Args extends unknown[], Result>(
  work: (...args: Args) => Result | Promise<Result>,
  ...args: Args
): Promise<Result>;
export function execute(task: Task, priority?: Priority): Promise<unknown>;
export function execute(group: TaskGroup, priority?: Priority): Promise<unknown[]>;
export function execute(...given: unknown[]): Promise<unknown> {
  const [first, ...args] = given;
  check(given.length > 0, [
    'taskpool:: the number of params must be at least one',
    'the number of params must be at least one.',
  ]);
  if (typeof first === 'function') return execute(new Task(first as Work, ...args));
  if (first instanceof TaskGroup) return executeGroup(first, priorityIn(args[0]));
  const task = stateOf(first, [
    'taskpool:: first param must be object or function',
    `the type of the first param must be ${isObject(first) ? 'task' : 'object or function'}.`,
  ]);
  return runCommon(task, 'execute', { priority: priorityIn(args[0]) });
}

function timed(given: unknown[], negative: string): [milliseconds: number, TaskState, Priority] {
  const [milliseconds, task, priority] = given;
  check(given.length === 2 || given.length === 3, 'the number of params must be two or three.');
  check(typeof milliseconds === 'number', 'the type of the first param must be number.');
  check(milliseconds >= 0, negative, 10200028);
  return [
    milliseconds,
    stateOf(task, 'the type of the second param must be task.'),
    priorityIn(priority, 'the type of the third param must be number.', 'priority value is error.'),
  ];
}

export function executeDelayed(
  ...given: [delayTime: number, task: Task, priority?: Priority]
): Promise<unknown> {
  const [delayMs, task, priority] = timed(given, 'The delayTime is less than zero');
  return runCommon(task, 'delayed', { priority, delayMs });
}

export function executePeriodically(...given: [period: number, task: Task, priority?: Priority]): void {
  const [period, task, priority] = timed(given, 'The period value is less than zero.');
  admit(task, 'periodic');
  // Its arguments serve every run.
  task.packing.transfer = [];
  const runOnce = (delayMs?: number): void => {
    task.run({ priority, delayMs }).catch((error: unknown) => {
      if (!task.isCanceled) warn(`the periodic task "${task.fields.name}" threw ${describeThrown(error)}`);
    });
  };
  runOnce(period);
  task.use = 'periodic';
  task.period = setInterval(() => task.isUnderWay || runOnce(), period);
}

export function cancel(...given: [taskOrGroup: Task | TaskGroup | number]): void {
  const [target] = given;
  check((given as unknown[]).length === 1, [
    'taskpool:: the number of the params must be one',
    'the number of the params must be 1.',
  ]);
  if (target instanceof TaskGroup) return cancelGroup(target);
  check(isObject(target) || typeof target === 'number', [
    'taskpool:: the type of the params must be object',
    'the type of the params must be object.',
  ]);
  const task = typeof target === 'number' ? activeTasks.get(target) : stateOf(target);
  check(task, 'taskpool:: the task may not exist', 10200015);
  if (task.isCanceled) return;
  const details: Partial<Record<string, string>> = {
    sequence: 'taskpool:: sequenceRunner task has been executed',
    async: 'AsyncRunner task has been executed.',
  };
  const detail = details[task.use ?? ''] ?? 'taskpool:: task is not executed or has been executed';
  check(task.isUnderWay || task.period, ['', detail], 10200015);
  task.cancel();
}

export function getTaskPoolInfo(): TaskPoolInfo {
  const [{ threadInfos, taskInfos }, info] = [ask('poolInfo', []), new TaskPoolInfo()];
  info.threadInfos = threadInfos.map((each): ThreadInfo => Object.assign(new ThreadInfo(), each));
  info.taskInfos = taskInfos.map((each): TaskInfo => Object.assign(new TaskInfo(), each));
  return info;
}

export function terminateTask(longTask: LongTask): void {
  check(arguments.length > 0, 'the number of the params must be one.');
  check(isObject(longTask), 'the type of the params must be object.');
  const task = stateOf(longTask);
  check(task.isLong, 'the type of the params must be long task.');
  tell('endLongTask', [task.id]);
}

export function isConcurrent(work: Work): boolean {
  check(arguments.length === 1, 'the number of the params must be 1.');
  check(typeof work === 'function', 'the type of the first param must be function.');
  return markOf(work).kind === 'concurrent';
}
