import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { LOOPBACK } from '../bus/index.js';
import type { ControlCommands, DeviceAddress, DeviceFolder } from '../device/index.js';
import {
  failure,
  isFailure,
  messageOf,
  SoftbusError,
  type BodyOf,
  type DeviceStatus,
} from '../protocol/index.js';

/** A device that takes longer than this to give its status counts as frozen. */
const STATUS_MS = 2000;

type Reply<Name extends keyof ControlCommands> = ReturnType<ControlCommands[Name]>;

/** Drives one device through its control API. */
export class DeviceClient {
  readonly name: string;
  readonly #folder: DeviceFolder;

  constructor(name: string, folder: DeviceFolder) {
    this.name = name;
    this.#folder = folder;
  }

  /** Answers for a dead or frozen device too. */
  async status(): Promise<DeviceStatus> {
    const tenant = await this.#folder.tenancy.tenant();
    const reported = tenant?.details && (await this.#askStatus(tenant.details));
    if (reported) return reported;
    const settings = this.#folder.settings.read();
    if (!settings) throw failure('damaged-file', this.#folder.settings.path, 'it is missing');
    const { id, name, type } = settings;
    const state = tenant ? 'unresponsive' : 'down';
    return {
      id,
      name,
      type,
      state,
      pid: tenant?.pid ?? null,
      port: tenant?.details?.port ?? null,
      peers: [],
      apps: [],
    };
  }

  /** A command may take long, so it has no deadline. It is given up once the device stops giving its status. */
  async command<Name extends keyof ControlCommands>(
    name: Name,
    body: BodyOf<ControlCommands, Name>,
    signal?: AbortSignal,
  ): Promise<Reply<Name>> {
    const tenant = await this.#folder.tenancy.tenant();
    const address = tenant?.details;
    if (!address)
      throw failure('device-not-answering', this.name, tenant ? 'is still starting' : 'is not running');
    const frozen = new AbortController();
    const watchdog = setInterval(() => {
      void this.#askStatus(address, 2 * STATUS_MS).then((status) => status ?? frozen.abort());
    }, STATUS_MS);
    try {
      return (await post(
        address,
        name,
        body,
        AbortSignal.any([frozen.signal, ...(signal ? [signal] : [])]),
      )) as Reply<Name>;
    } catch (error) {
      if (error instanceof SoftbusError || signal?.aborted) throw error;
      const problem = frozen.signal.aborted ? 'does not answer' : `stopped answering (${messageOf(error)})`;
      throw failure('device-not-answering', this.name, problem);
    } finally {
      clearInterval(watchdog);
    }
  }

  #askStatus(address: DeviceAddress, limitMs = STATUS_MS): Promise<DeviceStatus | undefined> {
    return post(address, 'status', {}, AbortSignal.timeout(limitMs)).then(
      (status) => status as DeviceStatus,
      () => undefined,
    );
  }
}

function post(
  { controlPort, token }: DeviceAddress,
  name: string,
  body: unknown,
  signal: AbortSignal,
): Promise<unknown> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const options = {
    host: LOOPBACK,
    port: controlPort,
    method: 'POST',
    path: `/v1/${name}`,
    headers,
    signal,
    agent: false,
  };
  return new Promise((resolve, reject) => {
    request(options, (response) => {
      json(response).then((reply) => {
        if (response.statusCode === 200) resolve(reply);
        else
          reject(isFailure(reply) ? new SoftbusError(reply) : new Error(`HTTP ${response.statusCode ?? 0}`));
      }, reject);
    })
      .on('error', reject)
      .end(JSON.stringify(body));
  });
}
