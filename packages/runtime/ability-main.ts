// An ability's thread.
import { connect } from 'node:net';
import { workerData } from 'node:worker_threads';
import { socketChannel } from '../protocol/index.js';
import { adaptFaAbility } from './fa/lifecycle.js';
import { AbilityHost, type ThreadData } from './host/ability-host.js';
import { setHost } from './host/current-host.js';
import { presentPlatformGlobals } from './host/globals.js';
import { prepareWindow, takePages, withWindow } from './host/pages.js';
import { runScript } from './host/script.js';
import { describeThrown } from './host/stack-traces.js';
import { requirePlatformModule } from './modules/registry.js';
import { adaptStageAbility } from './stage/lifecycle.js';
import { PULSE_MS } from './watchdog.js';

const data = workerData as ThreadData;
const host = new AbilityHost(socketChannel(connect(data.socketPath)), data, ({ scriptFile, ability }) => {
  prepareWindow();
  const script = runScript(scriptFile, requirePlatformModule);
  takePages(script);
  const runStep = (ability.model === 'fa' ? adaptFaAbility : adaptStageAbility)(ability, script);
  return ability.type === 'page' ? withWindow(runStep, ability.model === 'fa') : runStep;
});
setInterval(() => Atomics.add(data.pulse, 0, 1), PULSE_MS);
setHost(host);

process.on('uncaughtException', (error) => host.crash(error));
process.on('unhandledRejection', (reason) => {
  host.warn(`a promise was rejected and nothing handles that: ${describeThrown(reason)}`, 'error');
});
presentPlatformGlobals();
