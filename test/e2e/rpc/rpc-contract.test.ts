// One contract for @ohos.rpc, held on every route. Where the platform makes a route differ, the test says how.
import { beforeEach, describe, expect, test } from 'vitest';
import { LIMITS } from '../../../packages/protocol/index.js';
import { CLIENT, ROUTES, rpcLabBy } from '../../support/rpc-lab.js';

const labs = { relay: rpcLabBy('relay', 'watch'), direct: rpcLabBy('direct', 'watch') };

describe.each([...ROUTES.map((route) => [route, 'relay']), ['two devices', 'direct']])(
  '%s, %s',
  (route, mode) => {
    const context = labs[mode];
    const run = (script, input) => context.run(route, script, input);
    const isLocalStub = route === 'one thread';
    const isRemote = route === 'two devices';

    // A thread has a limit of routes, and its proxies last until they are collected.
    beforeEach(async () => {
      const { router } = await context.lab.status('phone');
      if (mode === 'direct' && router.handles > LIMITS.routesOut / 2)
        await context.lab.command('phone', 'stop', { bundle: CLIENT });
    });

    test('status tells the route of a call to another device', async () => {
      await context.lab.reset();
      await run(async ({ serve, kept }) => void (kept.remote = await serve(() => true)));
      const { routes = [] } = await context.lab.status('phone');
      expect(routes.filter(({ descriptor }) => descriptor === 'made').map((each) => each.route)).toEqual(
        isRemote ? [mode] : [],
      );
    });

    test.each([
      ['onRemoteMessageRequest', 'MessageSequence', 'sendMessageRequest'],
      ['onRemoteMessageRequest', 'MessageParcel', 'sendRequest'],
      ['onRemoteRequest', 'MessageSequence', 'sendMessageRequest'],
      ['onRemoteRequest', 'MessageParcel', 'sendRequest'],
    ])('every type goes to %s and back in a %s', async (handler, face, send) => {
      const scalars = {
        Byte: -128,
        Short: 32767,
        Int: -(2 ** 31),
        Long: 2 ** 53,
        Float: 0.1,
        Double: -1e300,
        Boolean: true,
        Char: 255,
        String: '你好 🙂',
      };
      const values = {
        ...scalars,
        ...Object.fromEntries(
          Object.entries(scalars).map(([type, value]) => [`${type}Array`, [value, value]]),
        ),
        InterfaceToken: 't',
      };
      const seen = await run(
        async ({ serve, rpc }, { handler, face, send, values }) => {
          const echo = await serve(({ rpc }, code, data, reply) => {
            reply.writeBoolean(data instanceof rpc.MessageSequence);
            for (const type of data.readStringArray()) reply[`write${type}`](data[`read${type}`]());
            return true;
          }, handler);
          const [data, reply] = [rpc[face].create(), rpc[face].create()];
          data.writeStringArray(Object.keys(values));
          for (const [type, value] of Object.entries(values)) data[`write${type}`](value);
          const result = await echo[send](9, data, reply, new rpc.MessageOption());
          return {
            result: [result.errCode, result.code, result.data === data, result.reply === reply],
            handlerGotSequence: reply.readBoolean(),
            values: Object.fromEntries(Object.keys(values).map((type) => [type, reply[`read${type}`]()])),
          };
        },
        { handler, face, send, values },
      );
      expect(seen).toEqual({
        result: [0, 9, true, true],
        handlerGotSequence: handler === 'onRemoteMessageRequest',
        values,
      });
    });

    test('parcelables, ArrayBuffers, raw data and exceptions cross', async () => {
      const seen = await run(async ({ serve, call, rpc }) => {
        const remote = await serve(({ rpc }, code, data, reply) => {
          const point = { unmarshalling: (parcel) => ((point.x = parcel.readInt()), true) };
          data.readParcelable(point);
          reply.writeParcelableArray([
            { marshalling: (parcel) => (parcel.writeInt(point.x + 1), true) },
            null,
          ]);
          reply.writeArrayBuffer(data.readArrayBuffer(rpc.TypeCode.INT16_ARRAY), rpc.TypeCode.INT16_ARRAY);
          reply.writeRawData(data.readRawData(3), 3);
          reply.writeRawData(data.readRawData(100_000), 100_000);
          reply.writeInt(1);
          reply.writeString('it broke');
          return true;
        });
        const { reply } = await call(remote, 1, (data) => {
          data.writeParcelable({ marshalling: (parcel) => (parcel.writeInt(41), true) });
          data.writeArrayBuffer(Int16Array.of(-2, 3).buffer, rpc.TypeCode.INT16_ARRAY);
          data.writeRawData([1, -2, 3], 3);
          data.writeRawData(
            Array.from({ length: 100_000 }, (_, n) => -n),
            100_000,
          );
        });
        const points = [0, 0].map((x) => ({
          x,
          unmarshalling(parcel) {
            this.x = parcel.readInt();
            return true;
          },
        }));
        reply.readParcelableArray(points);
        const values = [
          points.map(({ x }) => x),
          [...new Int16Array(reply.readArrayBuffer(rpc.TypeCode.INT16_ARRAY))],
          reply.readRawData(3),
          reply.readRawData(100_000).at(-1),
        ];
        try {
          reply.readException();
        } catch (error) {
          values.push(error.message);
        }
        return values;
      });
      expect(seen).toEqual([[42, 0], [-2, 3], [1, -2, 3], -99_999, 'it broke']);
    });

    test('only true succeeds, from a handler or from its promise', async () => {
      const codes = await run(async ({ serve, call }) => {
        const remote = await serve((tools, code) => {
          const later = (value) => new Promise((resolve) => setTimeout(resolve, 0, value));
          return [
            () => true,
            () => later(true),
            () => false,
            () => 1,
            () => later(false),
            () => Promise.reject(1),
            () => null.x,
          ][code]();
        });
        const mute = await serve(() => true, 'notAHandler');
        return (
          await Promise.all([...[0, 1, 2, 3, 4, 5, 6].map((code) => call(remote, code)), call(mute, 1)])
        ).map(({ errCode }) => errCode);
      });
      expect(codes).toEqual([0, 0, 4, 4, 4, 4, 4, 4]);
    });

    test('a failure rejects with the result, and a callback gets the result alone', async () => {
      const seen = await run(async ({ serve, rpc }) => {
        const remote = await serve(() => false);
        const request = () => [
          3,
          rpc.MessageSequence.create(),
          rpc.MessageSequence.create(),
          new rpc.MessageOption(),
        ];
        const rejection = await remote.sendMessageRequest(...request()).then(
          () => 'resolved',
          ({ errCode, code }) => [errCode, code],
        );
        let returned;
        const given = await new Promise(
          (resolve) => (returned = remote.sendRequest(...request(), (...all) => resolve(all))),
        );
        return [rejection, given.length, given[0].errCode, returned === undefined];
      });
      expect(seen).toEqual([[4, 3], 1, 4, true]);
    });

    test('through a proxy, a written reply displaces a failure, and received parcels are read-only', async () => {
      const seen = await run(async ({ serve, call, thrown }) => {
        const remote = await serve(
          ({ thrown }, code, data, reply) => (
            reply.writeString(String(thrown(() => data.writeInt(1)))),
            false
          ),
        );
        const { errCode, reply } = await call(remote, 1);
        return [errCode, reply.readString(), thrown(() => reply.writeInt(1))];
      });
      expect(seen).toEqual(isLocalStub ? [4, 'nothing', 'nothing'] : [0, '1900009', 1900009]);
    });

    test("a reply's capacity can be raised", async () => {
      const seen = await run(async ({ serve, call }) => {
        const { reply } = await call(
          await serve((_tools, code, data, reply) => (reply.writeInt(7), true)),
          1,
        );
        reply.setCapacity(reply.getSize() + 1);
        return [reply.getCapacity(), reply.readInt()];
      });
      expect(seen).toEqual([5, 7]);
    });

    test('bad arguments throw at once, and a proxy refuses codes outside its range', async () => {
      const seen = await run(async ({ serve, call, thrown, rpc }) => {
        const remote = await serve(() => true);
        const [data, reply, option] = [
          rpc.MessageSequence.create(),
          rpc.MessageSequence.create(),
          new rpc.MessageOption(),
        ];
        const codes = [
          0,
          0xffffff,
          0x1000000,
          -1,
          rpc.RemoteProxy.PING_TRANSACTION,
          rpc.RemoteProxy.DUMP_TRANSACTION,
        ];
        return [
          thrown(() => remote.sendMessageRequest('1', data, reply, option)),
          thrown(() => remote.sendMessageRequest(1, data, reply)),
          thrown(() => remote.sendRequest(1, {}, reply, option)),
          ...(await Promise.all(codes.map((code) => call(remote, code)))).map(({ errCode }) => errCode),
        ];
      });
      expect(seen).toEqual([401, 401, 'plain', 0, 0, ...(isLocalStub ? [0, 0, 0] : [204, 204, 204]), 0]);
    });

    test('one-way calls keep their order, large ones too, and only a local stub fills their reply', async () => {
      const seen = await run(async ({ serve, call, rpc }) => {
        const remote = await serve(({ kept }, code, data, reply, option) => {
          if (code === 1) (kept.order ??= []).push(option.isAsync() ? data.readInt() : -1);
          reply.writeIntArray(code === 1 ? [] : kept.order.splice(0));
          return true;
        });
        const sent = Array.from({ length: 500 }, (_, n) => {
          const write = (data) => {
            data.writeInt(n);
            if (n % 100 === 0) data.writeRawDataBuffer(new ArrayBuffer(2_000_000), 2_000_000);
          };
          return call(remote, 1, write, new rpc.MessageOption(rpc.MessageOption.TF_ASYNC));
        });
        const order = (await call(remote, 2)).reply.readIntArray();
        return {
          order,
          results: [
            ...new Set(
              (await Promise.all(sent)).map(({ errCode, reply }) => `${errCode} ${reply.getSize()}`),
            ),
          ],
        };
      });
      expect(seen).toEqual({
        order: Array.from({ length: 500 }, (_, n) => n),
        results: [isLocalStub ? '0 4' : '0 0'],
      });
    });

    test('through a proxy, one-way calls to an async handler run one at a time', async () => {
      const order = await run(async ({ serve, stub, call, rpc }) => {
        const slow = await serve(async ({ call }, code, data) => {
          await new Promise((resolve) => setTimeout(resolve, 150 - 50 * code));
          return (await call(data.readRemoteObject(), code)).errCode === 0;
        });
        const order = [];
        await new Promise((resolve) => {
          const listener = Object.assign(
            stub(() => true),
            { onRemoteMessageRequest: (code) => (order.push(code) === 3 && resolve(), true) },
          );
          for (const code of [1, 2, 3])
            call(slow, code, (data) => data.writeRemoteObject(listener), new rpc.MessageOption(1));
        });
        return order;
      });
      expect(order).toEqual(isLocalStub ? [3, 2, 1] : [1, 2, 3]);
    });

    test('callbacks nest, and a slow handler does not hold up the next', async () => {
      const seen = await run(async ({ serve, stub, call }) => {
        const bounce = async ({ call }, depth, data, reply) => {
          const [self, other] = data.readRemoteObjectArray();
          const below =
            depth > 0 && (await call(other, depth - 1, (next) => next.writeRemoteObjectArray([other, self])));
          reply.writeString(`${depth}${below ? below.reply.readString() : ''}`);
          return true;
        };
        const far = await serve(bounce);
        const gate = await serve(({ kept }, code) =>
          code === 1 ? new Promise((open) => (kept.open = open)) : (kept.open(true), true),
        );
        const statuses = await Promise.all([call(gate, 1), call(gate, 2)]);
        return [
          (await call(far, 6, (data) => data.writeRemoteObjectArray([far, stub(bounce)]))).reply.readString(),
          statuses.map(({ errCode }) => errCode),
        ];
      });
      expect(seen).toEqual(['6543210', [0, 0]]);
    });

    test.each(['phone', 'watch'])(
      'an object passed on to a third party on the %s works there',
      async (device) => {
        const answer = await run(async ({ serve, stubIn, call }, third) => {
          const doubler = await serve((tools, code, data, reply) => (reply.writeInt(2 * code), true));
          const user = await stubIn(third, async ({ call }, code, data, reply) => {
            const passed = data.readRemoteObject();
            reply.writeString(`${passed.getDescriptor()} ${(await call(passed, 21)).reply.readInt()}`);
            return true;
          });
          return (await call(user, 1, (data) => data.writeRemoteObject(doubler))).reply.readString();
        }, context.wantOn(device));
        expect(answer).toBe('made 42');
      },
    );

    test('a handler knows its caller, and can set that aside and restore it', async () => {
      const { own, before, reset, after, token } = await run(async ({ serve, call, rpc }) => {
        const remote = await serve(async ({ rpc: { IPCSkeleton: ipc } }, code, data, reply) => {
          const who = () => [
            ipc.getCallingPid(),
            ipc.getCallingUid(),
            ipc.getCallingTokenId(),
            ipc.getCallingDeviceID(),
            ipc.getLocalDeviceID(),
            ipc.isLocalCalling(),
          ];
          const before = who();
          const token = ipc.resetCallingIdentity();
          await null;
          const reset = who();
          ipc.restoreCallingIdentity(token);
          reply.writeString(JSON.stringify({ before, reset, after: who(), token }));
          return true;
        });
        const { IPCSkeleton: ipc } = rpc;
        return {
          ...JSON.parse((await call(remote, 1)).reply.readString()),
          own: [ipc.getCallingPid(), ipc.getCallingUid(), ipc.getCallingTokenId()],
        };
      });
      const { phone, tv } = context.ids;
      const [pid, uid, tokenId] = own;
      const host = (await context.lab.status(context.serverOf(route))).apps.find(
        ({ bundle }) => (bundle === CLIENT) === isLocalStub,
      );
      expect(before).toEqual([...own, ...(isRemote ? [phone, tv, false] : ['', '', true])]);
      expect(token).toBe(`${isRemote ? phone : ''}${(BigInt(uid) << 32n) + BigInt(pid)}`);
      expect([reset[0], reset[2], reset[3]]).toEqual([host.pid, tokenId, isRemote ? tv : '']);
      expect(after).toEqual(before);
    });

    test('the wait time applies only between devices', async () => {
      const status = await run(async ({ serve, call, rpc }) => {
        const slow = await serve(() => new Promise((resolve) => setTimeout(resolve, 1800, true)));
        return (await call(slow, 1, undefined, new rpc.MessageOption(0, 1))).errCode;
      });
      expect(status).toBe(isRemote ? 502 : 0);
    });

    test('a parcel of over 1 MiB reaches only a local stub', async () => {
      const status = await run(async ({ serve, call }) => {
        const write = (data) => {
          data.setCapacity(2_000_000);
          data.writeIntArray(Array(300_000).fill(1));
        };
        return (await call(await serve(() => true), 1, write)).errCode;
      });
      expect(status).toBe({ 'one thread': 0, 'two processes': 29201, 'two devices': 505 }[route]);
    });

    test('interfaces and descriptors answer as a stub or as a proxy', async () => {
      const seen = await run(async ({ serve, thrown, rpc }) => {
        const remote = await serve(() => true);
        return [
          remote instanceof rpc.RemoteProxy,
          remote.getInterfaceDescriptor(),
          remote.queryLocalInterface('made'),
          thrown(() => remote.getLocalInterface('made')),
          rpc.IPCSkeleton.flushCommands(remote),
        ];
      });
      expect(seen).toEqual(
        isLocalStub ? [false, 'made', null, 'nothing', 101] : [true, 'made', null, 1900006, 0],
      );
    });

    test('each registered death recipient is told once; a local stub takes none', async () => {
      const seen = await run(async ({ serve, call, thrown }) => {
        const remote = await serve(({ particleAbility }) => (particleAbility.terminateSelf(), true));
        const told = [];
        const recipient = (name) => ({ onRemoteDied: (...given) => told.push(name + given.length) });
        const [twice, removed] = [recipient('twice'), recipient('removed')];
        const answers = [twice, twice, removed].map((each) => remote.addDeathRecipient(each, 0));
        answers.push(remote.removeDeathRecipient(removed, 0), remote.removeDeathRecipient(removed, 0));
        if (!answers[0])
          return [answers, thrown(() => remote.registerDeathRecipient(twice, 0)), remote.isObjectDead()];
        await new Promise((onRemoteDied) => {
          remote.registerDeathRecipient({ onRemoteDied }, 0);
          call(remote, 1);
        });
        return [
          answers,
          told,
          remote.isObjectDead(),
          remote.addDeathRecipient(twice, 0),
          (await call(remote, 1)).errCode,
        ];
      });
      expect(seen).toEqual(
        isLocalStub
          ? [Array(5).fill(false), 1900005, false]
          : [[true, true, true, true, false], ['twice0', 'twice0'], true, false, 32],
      );
    });
  },
);
