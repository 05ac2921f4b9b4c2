// A thread of an app: a Stage app's engine, or an FA ability's own.
import { connect } from 'node:net';
import { workerData } from 'node:worker_threads';
import { socketChannel } from '../protocol/index.js';
import { Switchboard } from '../rpc/index.js';
import {
  awaitErrand,
  describeThrown,
  exportsOf,
  PULSE_MS,
  routeNetwork,
  setHost,
  ThreadHost,
  type Adapter,
  type Instance,
  type ThreadData,
} from '../runtime/index.js';
import { embed } from './ability/extensions/embedding.js';
import { adaptFaAbility } from './ability/fa/lifecycle.js';
import { adaptStageAbility } from './ability/stage/lifecycle.js';
import { preparePages, withWindow } from './ark-ui/pages.js';
import { presentFaGlobals, presentPlatformGlobals } from './globals/globals.js';

async function adapt(instance: Instance): Promise<Adapter> {
  const { model, type } = instance.ability;
  if (instance.card) return (await import('./form/renderer.js')).adaptCard(instance, instance.card);
  if (model === 'fa') presentFaGlobals();
  const script = exportsOf(instance);
  if (type === 'runner') return { runStep: (await import('./test/runner.js')).adaptRunner(script) };
  if (model === 'stage' && type === 'form')
    return { runStep: (await import('./form/extension.js')).adaptFormExtension(instance, script) };
  const runStep =
    model === 'fa' ? await adaptFaAbility(instance, script) : adaptStageAbility(instance, script);
  return type === 'page' || type === 'extension' ? withWindow(instance, script, runStep) : { runStep };
}

const data = workerData as ThreadData;
const channel = new Switchboard(socketChannel(connect(data.socketPath)), {
  network: routeNetwork,
  warn: (message) => host.warn(message),
});
const host: ThreadHost = new ThreadHost(channel, data, adapt);
setInterval(() => Atomics.add(data.pulse, 0, 1), PULSE_MS);
setHost(host);
if (data.errand) awaitErrand(data.errand);

process.on('uncaughtException', (error) => host.crash(error));
process.on('unhandledRejection', (reason, promise) => {
  host.warn(`a promise was rejected and nothing handles that: ${describeThrown(reason)}`, 'error');
  host.emit('unhandledRejection', reason, promise);
});
preparePages(embed);
presentPlatformGlobals();
