import type { RouteNetwork } from '../protocol/index.js';
import { dial } from './dial.js';
import { listen } from './listen.js';
import { ownKey } from './throwaway-key.js';

export const network: RouteNetwork = { key: () => ownKey().hash, listen, dial };
