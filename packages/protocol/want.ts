export type WantValue = string | number | boolean | null | WantValue[] | { [key: string]: WantValue };

/** A Want as it is delivered: every field is present. */
export interface Want {
  deviceId: string;
  bundleName: string;
  abilityName: string;
  moduleName: string;
  uri: string;
  type: string;
  action: string;
  entities: string[];
  flags: number;
  parameters: Record<string, WantValue>;
}

export interface ElementName {
  deviceId: string;
  bundleName: string;
  abilityName: string;
  moduleName: string;
}

export function completeWant(fields: Partial<Want>): Want {
  return {
    deviceId: '',
    bundleName: '',
    abilityName: '',
    moduleName: '',
    uri: '',
    type: '',
    action: '',
    entities: [],
    flags: 0,
    parameters: {},
    ...fields,
  };
}
