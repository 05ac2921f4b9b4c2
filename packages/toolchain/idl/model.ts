// What an IDL file says, and the names that the platform's tool makes from it.

export const SCALARS = ['boolean', 'byte', 'short', 'int', 'long', 'float', 'double', 'String'] as const;
export type Scalar = (typeof SCALARS)[number];

export type IdlType =
  | { kind: 'scalar'; name: Scalar }
  | { kind: 'sequenceable' | 'interface'; name: string }
  | { kind: 'remoteObject' }
  | { kind: 'array'; item: IdlType }
  | { kind: 'map'; key: IdlType; value: IdlType };

export interface Parameter {
  name: string;
  type: IdlType;
  isIn: boolean;
  isOut: boolean;
}

export interface Method {
  name: string;
  isOneWay: boolean;
  /** Undefined for void. */
  result: IdlType | undefined;
  parameters: Parameter[];
}

/** Names are without their namespace. */
export interface IdlInterface {
  name: string;
  /** The comment at the top of the file, which the platform's tool copies too. */
  licence: string;
  methods: Method[];
}

const baseOf = (name: string): string => name.replace(/^I/, '');

export const proxyNameOf = (name: string): string => `${baseOf(name)}Proxy`;
export const stubNameOf = (name: string): string => `${baseOf(name)}Stub`;
export const methodNameOf = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

export const fileNameOf = (name: string): string => name.replace(/(?<!^)[A-Z]/g, '_$&').toLowerCase();

/** The platform's tool puts no underscore before a capital in second place. */
export const commandOf = (name: string): string =>
  `COMMAND_${name.replace(/(?<!^.?)[A-Z]/g, '_$&').toUpperCase()}`;

function* partsOf(type: IdlType): Generator<IdlType> {
  yield type;
  if (type.kind === 'array') yield* partsOf(type.item);
  if (type.kind === 'map') yield* [...partsOf(type.key), ...partsOf(type.value)];
}

/** The sequenceables or interfaces that the methods mention. */
export function namesUsed({ methods }: IdlInterface, kind: 'sequenceable' | 'interface'): string[] {
  const types = methods.flatMap(({ result, parameters }) =>
    [...parameters.map(({ type }) => type), result ?? []].flat(),
  );
  return [
    ...new Set(
      types.flatMap((type) => [...partsOf(type)]).flatMap((part) => (part.kind === kind ? part.name : [])),
    ),
  ];
}
