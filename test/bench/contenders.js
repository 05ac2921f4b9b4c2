// A contender is {run(workload, length), stop()}.
import { fork } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as today from '../../dist/library.js';
import { scratchFolder } from './machine.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const SERVER = 'org.bench.server';

function answerOf(child) {
  return new Promise((resolve, reject) => {
    const onExit = () => reject(new Error(`${child.spawnargs.join(' ')} ended`));
    child.once('exit', onExit).once('message', (message) => (child.off('exit', onExit), resolve(message)));
  });
}

export async function startPeer(name, certs) {
  const server = fork(here('peer-process.js'), [name, join(certs, 'server')]);
  const client = fork(here('peer-process.js'), [name, join(certs, 'client'), await answerOf(server)]);
  await answerOf(client);
  return {
    run: (workload, length) => (client.send({ workload, length }), answerOf(client)),
    stop: () => [client, server].forEach((child) => child.kill()),
  };
}

/** An FA project whose one ability, `Main`, is a Service from ./app. */
function projectOf(bundleName, script) {
  const project = scratchFolder();
  const main = join(project, 'src/main');
  mkdirSync(join(main, 'js/Main'), { recursive: true });
  for (const file of ['workloads.js', 'rpc-client.js']) cpSync(here(file), join(main, 'js', file));
  cpSync(here('app/orders.js'), join(main, 'js/Main/orders.js'));
  cpSync(here(`app/${script}.js`), join(main, 'js/Main/service.js'));
  const module = {
    package: bundleName,
    distro: { moduleName: 'entry' },
    reqPermissions: [{ name: 'ohos.permission.DISTRIBUTED_DATASYNC' }],
    abilities: [{ name: '.Main', type: 'service', srcLanguage: 'js', srcPath: 'Main', visible: true }],
  };
  writeFileSync(join(main, 'config.json'), JSON.stringify({ app: { bundleName }, module }));
  return project;
}

/** Gives the function that has a driver carry out an order. */
async function ordersTo(rpc, guest, bundle) {
  const { remote, closed } = await guest.connect(`${bundle}/Main`);
  const listener = new rpc.RemoteObject('listener');
  const waiting = new Map();
  let lastOrder = 0;
  listener.onRemoteMessageRequest = (number, answer) => (
    waiting.get(number)(JSON.parse(answer.readString())),
    waiting.delete(number)
  );
  return async function order(...given) {
    const number = ++lastOrder;
    const answered = new Promise((resolve) => waiting.set(number, resolve));
    const data = rpc.MessageSequence.create();
    data.writeString(JSON.stringify(given));
    // Only once: each object that arrives makes a thread collect its garbage, which no peer is made to do.
    if (number === 1) data.writeRemoteObject(listener);
    await remote.sendMessageRequest(number, data, rpc.MessageSequence.create(), new rpc.MessageOption());
    const { result, error } = await Promise.race([answered, closed.then(() => ({ error: 'it ended' }))]);
    if (error) throw new Error(`${bundle} failed: ${error}`);
    return result;
  };
}

/** A phone and a tv, each with the server's app. `route` is their SOFTBUS_ROUTE. */
export async function startSoftbus({ library: { rpc, startLab } = today, route = 'auto' } = {}) {
  process.env.SOFTBUS_ROUTE = route;
  const lab = await startLab({ devices: ['phone', 'tv'], install: [projectOf(SERVER, 'server')] });
  delete process.env.SOFTBUS_ROUTE;
  const phone = lab.device('phone');
  const guest = await phone.client();
  const wantOn = async (device) => ({
    deviceId: (await lab.device(device).status()).id,
    bundleName: SERVER,
    abilityName: `${SERVER}.Main`,
  });
  let drivers = 0;

  /** A new app on the phone, connected to the server on a device, if one is named. */
  async function addDriver(device) {
    const { bundle } = await lab.install(projectOf(`org.bench.driver${++drivers}`, 'driver'), {
      devices: ['phone'],
    });
    await phone.grant(bundle);
    const order = await ordersTo(rpc, guest, bundle);
    if (device) await order('connect', await wantOn(device));
    return {
      bundle,
      order,
      run: (workload, length) => order('run', { workload, length }),
      stop: () => phone.uninstall(bundle),
    };
  }

  /** One app on both devices. */
  async function addSharer() {
    const { bundle } = await lab.install(projectOf('org.bench.sharer', 'sharer'));
    const sharer = { bundle };
    for (const name of ['phone', 'tv']) {
      await lab.device(name).grant(bundle);
      sharer[name] = await ordersTo(rpc, await lab.device(name).client(), bundle);
    }
    return sharer;
  }

  return { lab, guest, wantOn, addDriver, addSharer };
}
