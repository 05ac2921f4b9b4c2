import { serveConsole, type ConsoleOptions, type ServedConsole } from '../console/index.js';
import { startLab, type Lab, type RunningLab, type StartOptions } from '../lab/index.js';
import { failure } from '../protocol/index.js';
import { print } from './output.js';

/** Serves a home's console, and leaves its address where `softbus status` finds it. */
export async function serveHomeConsole(
  lab: Lab,
  options: ConsoleOptions,
  onStopRequest?: () => void,
): Promise<ServedConsole> {
  const earlier = await lab.consoleUrl();
  lab.home.create();
  const lease = await lab.home.console.claim(
    (pid) => failure('console-already-up', earlier ?? `the one of process ${pid}`),
    onStopRequest,
  );
  try {
    const served = await serveConsole(lab, options);
    await lease.announce({ url: served.url }).catch(async (error: unknown) => {
      await served.close();
      throw error;
    });
    return { url: served.url, close: () => served.close().finally(() => lease.release()) };
  } catch (error) {
    lease.release();
    throw error;
  }
}

export const announceConsole = ({ url }: ServedConsole): void => print(`Console: ${url}`);

export interface UpOptions extends StartOptions {
  consolePort?: number;
}

/** Starts a lab and its console, unless `softbus console` already serves one. */
export async function startLabAndConsole(lab: Lab, options: UpOptions): Promise<RunningLab> {
  const running = await startLab(lab, options);
  try {
    if (await lab.consoleUrl()) return running;
    const served = await serveHomeConsole(lab, { port: options.consolePort });
    return { ended: running.ended, stop: () => served.close().finally(() => running.stop()) };
  } catch (error) {
    await running.stop();
    throw error;
  }
}
