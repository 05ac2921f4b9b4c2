// The code that names, writes and reads each type, in the platform's wire order.
// What we add has a $ in its name, which nothing in an IDL file can have.
import { proxyNameOf, type IdlType, type Scalar } from './model.js';

/** As in the parcel's method names. */
const PARCEL_NAMES: Record<Scalar, { one: string; many: string }> = {
  boolean: { one: 'Int', many: 'BooleanArray' },
  byte: { one: 'Int', many: 'ByteArray' },
  short: { one: 'Int', many: 'ShortArray' },
  int: { one: 'Int', many: 'IntArray' },
  long: { one: 'Long', many: 'LongArray' },
  float: { one: 'Float', many: 'FloatArray' },
  double: { one: 'Double', many: 'DoubleArray' },
  String: { one: 'String', many: 'StringArray' },
};

export const indent = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

export function typeText(type: IdlType): string {
  switch (type.kind) {
    case 'scalar':
      return type.name === 'boolean' ? 'boolean' : type.name === 'String' ? 'string' : 'number';
    case 'sequenceable':
    case 'interface':
      return type.name;
    case 'remoteObject':
      return 'rpc.IRemoteObject';
    case 'array':
      return `${typeText(type.item)}[]`;
    case 'map':
      return `Map<${typeText(type.key)}, ${typeText(type.value)}>`;
  }
}

export function writeLines(type: IdlType, parcel: string, value: string, depth = 0): string[] {
  const [key, item] = [`$key${depth}`, `$item${depth}`];
  switch (type.kind) {
    case 'scalar':
      return [
        `${parcel}.write${PARCEL_NAMES[type.name].one}(${value}${type.name === 'boolean' ? ' ? 1 : 0' : ''});`,
      ];
    case 'sequenceable':
      return [`${parcel}.writeParcelable(${value});`];
    case 'interface':
      return [`${parcel}.writeRemoteObject($remoteOf(${value}));`];
    case 'remoteObject':
      return [`${parcel}.writeRemoteObject(${value});`];
    case 'array':
      if (type.item.kind === 'scalar')
        return [`${parcel}.write${PARCEL_NAMES[type.item.name].many}(${value});`];
      return [
        `${parcel}.writeInt(${value}.length);`,
        `${value}.forEach((${item}) => {`,
        ...indent(writeLines(type.item, parcel, item, depth + 1)),
        '});',
      ];
    case 'map':
      return [
        `${parcel}.writeInt(${value}.size);`,
        `${value}.forEach((${item}, ${key}) => {`,
        ...indent([
          ...writeLines(type.key, parcel, key, depth + 1),
          ...writeLines(type.value, parcel, item, depth + 1),
        ]),
        '});',
      ];
  }
}

export function readText(type: IdlType, parcel: string): string {
  switch (type.kind) {
    case 'scalar':
      return `${parcel}.read${PARCEL_NAMES[type.name].one}()${type.name === 'boolean' ? ' === 1' : ''}`;
    case 'sequenceable':
      return `$filled(${parcel}, new ${type.name}())`;
    case 'interface':
      return `$callable<${type.name}>(${parcel}.readRemoteObject(), ${proxyNameOf(type.name)})`;
    case 'remoteObject':
      return `${parcel}.readRemoteObject()`;
    case 'array':
      if (type.item.kind === 'scalar') return `${parcel}.read${PARCEL_NAMES[type.item.name].many}()`;
      return `$items(${parcel}, () => ${readText(type.item, parcel)})`;
    case 'map': {
      const entry = `[${typeText(type.key)}, ${typeText(type.value)}]`;
      return `new Map($items(${parcel}, (): ${entry} => [${readText(type.key, parcel)}, ${readText(type.value, parcel)}]))`;
    }
  }
}

const HELPERS: Record<string, string> = {
  $items: `function $items<T>(parcel: rpc.MessageSequence, read: () => T): T[] {
  const length = parcel.readInt();
  if (length < 0 || length > parcel.getReadableBytes()) throw new Error('The parcel cannot hold ' + length + ' items.');
  return Array.from({ length }, read);
}`,
  $filled: `function $filled<T extends rpc.Parcelable>(parcel: rpc.MessageSequence, value: T): T {
  parcel.readParcelable(value);
  return value;
}`,
  $remoteOf: `/** A stub is a remote object, and a proxy holds one. */
function $remoteOf(value: object): rpc.IRemoteObject {
  return 'sendRequest' in value ? (value as rpc.IRemoteObject) : Reflect.get(value, 'proxy');
}`,
  $callable: `/** Gives a remote object the interface's methods. It stays a remote object, which a proxy can wrap. */
function $callable<T extends object>(remote: rpc.IRemoteObject, kind: new (remote: rpc.IRemoteObject) => T): T {
  const proxy = new kind(remote);
  for (const name of Object.getOwnPropertyNames(kind.prototype)) {
    if (!(name in remote)) Reflect.set(remote, name, (Reflect.get(proxy, name) as Function).bind(proxy));
  }
  return remote as unknown as T;
}`,
};

/** Those that the code calls. */
export const helpersFor = (code: string): string[] =>
  Object.entries(HELPERS).flatMap(([name, text]) => (code.includes(name) ? [text] : []));
