import { warn } from '../../runtime/index.js';
import { connectionOf, keyOf, type Creator, type Kind } from './connections.js';

const values = new Map<string, object>();

export const AppStorageV2 = {
  connect<Value extends object>(
    type: Kind<Value>,
    keyOrCreator?: string | Creator<Value>,
    creator?: Creator<Value>,
  ): Value | undefined {
    const connection = connectionOf(type, keyOrCreator, creator);
    if (!connection) return undefined;
    const value = connection.checked(values.get(connection.key) ?? connection.create());
    values.set(connection.key, value);
    return value;
  },

  remove(keyOrType: string | Kind): void {
    if (!values.delete(keyOf(keyOrType)))
      warn(`AppStorageV2.remove does nothing, because it has no key "${keyOf(keyOrType)}".`);
  },

  keys: (): string[] => [...values.keys()],
};
