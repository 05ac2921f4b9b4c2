// The app with which the direct route is soaked. Its Service and its callers judge the order of what they get.
import { PUPPETS } from './apps.js';
import { faProject } from './projects.js';

export const APP = 'org.test.routes';

/** On disk, so that a kill hides nothing. */
const complain = (fs, what) =>
  fs.writeSync(
    fs.openSync(
      '/data/storage/el2/base/files/wrong',
      fs.OpenMode.CREATE | fs.OpenMode.WRITE_ONLY | fs.OpenMode.APPEND,
    ).fd,
    `${what}\n`,
  );

/**
 * A call has its session and its number, and a number that is not above the last is out of order or a repeat.
 * What goes back is numbered too, whether it is a reply or a one-way call to the caller's listener.
 */
const SERVICE = `
  import rpc from '@ohos.rpc';
  import fs from '@ohos.file.fs';
  const sessions = new Map();
  const wrong = (what) => (${complain})(fs, what);
  class Judge extends rpc.RemoteObject {
    onRemoteMessageRequest(code, data, reply, option) {
      const [name, number] = [data.readString(), data.readInt()];
      const session = sessions.get(name) ?? { last: 0, sent: 0 };
      sessions.set(name, session);
      if (number <= session.last) wrong(name + ' got ' + number + ' after ' + session.last);
      if (!name.startsWith(rpc.IPCSkeleton.getCallingDeviceID() + ' ')) wrong(name + ' came from elsewhere');
      session.last = number;
      if (code === 2) session.listener = data.readRemoteObject();
      if (option.isAsync()) return true;
      if (code === 3) {
        const news = rpc.MessageSequence.create();
        news.writeInt(++session.sent);
        session.listener?.sendMessageRequest(1, news, rpc.MessageSequence.create(), new rpc.MessageOption(true)).catch(() => {});
      }
      reply.writeInt(number);
      reply.writeInt(++session.sent);
      if (code === 4) reply.writeRemoteObject(this);
      return true;
    }
  }
  export default { onConnect: () => new Judge('judge') };`;

/** Bursts of calls of every kind to each peer, for ever. No call may time out, so one that hangs stops its lane. */
function callInBursts({ connect, call, rpc, fs, kept, particleAbility }, { wants, self }, complain) {
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const [PLAIN, LISTEN, NOTIFY, OBJECT, LARGE] = [1, 2, 3, 4, 5];
  kept.tally = { answered: 0, failed: 0 };

  async function use(remote, lane) {
    const name = `${self} ${Math.random()}`;
    let [number, heard, hasFailed] = [0, 0, false];
    const hear = (serial) => {
      if (serial <= heard) complain(fs, `${name} heard ${serial} after ${heard}`);
      heard = serial;
      return true;
    };
    // A reply reaches its caller a microtask after its frame, so the listener waits as long.
    const listener = Object.assign(new rpc.RemoteObject('listener'), {
      onRemoteMessageRequest: (_code, data) => (void Promise.resolve(data.readInt()).then().then(hear), true),
    });
    const send = async (code, isOneWay = false) => {
      const own = ++number;
      const write = (data) => [
        data.writeString(name),
        data.writeInt(own),
        code === LISTEN && data.writeRemoteObject(listener),
        code === LARGE && data.writeRawDataBuffer(new ArrayBuffer(150_000), 150_000),
      ];
      const { errCode, reply } = await call(
        remote,
        code,
        write,
        new rpc.MessageOption(Number(isOneWay), 3000),
      );
      kept.tally[errCode === 0 ? 'answered' : 'failed']++;
      if (errCode !== 0) hasFailed = true;
      else if (!isOneWay && reply.readInt() !== own) complain(fs, `${name} got another's reply to ${own}`);
      else if (!isOneWay) hear(reply.readInt());
    };
    await send(LISTEN);
    while (!hasFailed) {
      const burst = Array.from({ length: 12 }, () => Math.floor(Math.random() * 48));
      const sent = burst.map((kind) => {
        if (kind === 4) rpc.IPCSkeleton.flushCommands(remote);
        return send([NOTIFY, OBJECT, LARGE][kind] ?? PLAIN, kind === 3);
      });
      await Promise.all(sent);
      if (!hasFailed) lane.succeeded?.();
      await pause(15);
    }
  }

  kept.lanes = wants.map((want) => ({ want }));
  kept.lanes.forEach(async (lane) => {
    for (;;) {
      const { remote, id } = await connect(lane.want);
      if (remote) await use(remote, lane);
      await particleAbility.disconnectAbility(id);
      await pause(20);
    }
  });
}

/** Twice, as the first burst may have been answered before the fault. */
async function everyLaneSucceeds({ kept }) {
  for (let turn = 0; turn < 2; turn++)
    await Promise.all(kept.lanes.map((lane) => new Promise((resolve) => (lane.succeeded = resolve))));
  const { tally } = kept;
  kept.tally = { answered: 0, failed: 0 };
  return tally;
}

/** Its first request starts the calls, and each is answered once every lane has got through. */
const CALLER = `${PUPPETS.Puppet.source.replace('export default', 'void')}
  const stub = Object.assign(new rpc.RemoteObject('caller'), {
    async onRemoteMessageRequest(_code, data, reply) {
      if (!tools.kept.lanes) (${callInBursts})(tools, JSON.parse(data.readString()), ${complain});
      reply.writeString(JSON.stringify(await (${everyLaneSucceeds})(tools)));
      return true;
    },
  });
  export default { onConnect: () => stub };`;

export const routeChaosApp = () =>
  faProject(APP, {
    Caller: { type: 'service', source: CALLER },
    Judge: { type: 'service', source: SERVICE },
  });
