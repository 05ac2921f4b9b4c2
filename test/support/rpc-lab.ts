import { beforeAll, vi } from 'vitest';
import { PUPPETS } from './apps.js';
import { faProject } from './projects.js';
import { TestLab } from './test-lab.js';

export const [CLIENT, SERVER] = ['org.test.client', 'org.test.server'];
export const ROUTES = ['one thread', 'two processes', 'two devices'];

export function withRoute(mode, startDevices) {
  vi.stubEnv('SOFTBUS_ROUTE', mode);
  return startDevices().finally(() => vi.unstubAllEnvs());
}

/** A lab in which a client on the phone can reach a stub by each route. */
export const rpcLab = (...devices) => rpcLabBy(process.env.SOFTBUS_ROUTE, ...devices);

/** The same, with devices that have this value of SOFTBUS_ROUTE. */
export function rpcLabBy(mode, ...devices) {
  const context = {
    lab: undefined,
    ids: {},
    wantOn: (device) => ({
      deviceId: device === 'phone' ? '' : context.ids[device],
      bundleName: SERVER,
      abilityName: `${SERVER}.Puppet`,
    }),
    serverOf: (route) => (route === 'two devices' ? 'tv' : 'phone'),
    /** Runs a script in the client, where `tools.serve` makes stubs at the far end of the route. */
    run: (route, script, input) =>
      context.lab.inside(
        'phone',
        CLIENT,
        script,
        input,
        route === 'one thread' ? undefined : context.wantOn(context.serverOf(route)),
      ),
    /** The error code of a call the other way: from the server app on the phone to the client app on a device. */
    otherAppCalls: (device) =>
      context.lab.inside(
        'phone',
        SERVER,
        async ({ stubIn, call }, want) => {
          const echo = await stubIn(want, (_tools, code, _data, reply) => (reply.writeInt(code), true));
          return (await call(echo, 7)).errCode;
        },
        { deviceId: context.ids[device], bundleName: CLIENT, abilityName: `${CLIENT}.Puppet` },
      ),
  };
  beforeAll(async () => {
    const install = [CLIENT, SERVER].map((bundle) => faProject(bundle, PUPPETS));
    context.lab = await withRoute(mode, () =>
      TestLab.host({ devices: ['phone', 'tv', ...devices], install, grant: true }),
    );
    for (const { name, id } of (await context.lab.lab.status()).devices) context.ids[name] = id;
  });
  return context;
}
