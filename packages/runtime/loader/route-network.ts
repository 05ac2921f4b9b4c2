import { createRequire } from 'node:module';
import { entryPoint, type RouteNetwork } from '../../protocol/index.js';

let network: RouteNetwork | undefined;

/** The native part of the WebSocket library needs `process` while it loads, and an app's thread has none. */
function load(): RouteNetwork {
  const own = Object.getOwnPropertyDescriptor(globalThis, 'process');
  Object.defineProperty(globalThis, 'process', { value: process, configurable: true });
  try {
    return (createRequire(entryPoint('ability'))('./direct.cjs') as { network: RouteNetwork }).network;
  } finally {
    if (own) Object.defineProperty(globalThis, 'process', own);
    else Reflect.deleteProperty(globalThis, 'process');
  }
}

export const routeNetwork = (): Promise<RouteNetwork> => Promise.resolve().then(() => (network ??= load()));
