// @module @ohos.net.connection
// @kit NetworkKit
// @works All but PAC scripts and `bindSocket`. A device has [one network](system/http.md#the-network).

import { isIP } from 'node:net';
import { isObject } from '../../protocol/index.js';
import { asyncMethod, refuseAsLacking, warn } from '../../runtime/index.js';
import {
  capabilities,
  connectionError,
  handleOf,
  NET_ID,
  NO_NET,
  properties,
  requireHost,
  requireNet,
  type NetHandle,
} from './default-net.js';
import {
  ProxyMode,
  type ConnectionProperties,
  type HttpProxy,
  type NetCapabilities,
} from './network-types.js';
import { defaultProxy, requireNetworkPermission, setOnline, settings } from './settings.js';

export type { NetHandle } from './default-net.js';
export { createNetConnection } from './net-connection.js';
export type {
  NetBlockStatusInfo,
  NetCapabilityInfo,
  NetConnection,
  NetConnectionPropertyInfo,
} from './net-connection.js';
export { FamilyType, NetBearType, NetCap, ProxyMode } from './network-types.js';
export type {
  ConnectionProperties,
  HttpProxy,
  LinkAddress,
  NetAddress,
  NetCapabilities,
  NetSpecifier,
  QueryOptions,
  RouteInfo,
} from './network-types.js';

const needing =
  (permission: string) =>
  <Args extends unknown[], Value>(work: (...args: Args) => Value) =>
  (...args: Args): Value => {
    requireNetworkPermission(permission, 'A call of @ohos.net.connection');
    return work(...args);
  };

const [reading, usingInternet, managing] = [
  needing('GET_NETWORK_INFO'),
  needing('INTERNET'),
  needing('CONNECTIVITY_INTERNAL'),
];

const warnOfReach = (setting: string): void =>
  warn(
    `In softbus, ${setting} holds only for this thread of the app, until it ends, and not for the whole device.`,
  );

function checkedProxy(proxy: unknown): HttpProxy {
  if (!isObject(proxy) || typeof proxy.host !== 'string' || typeof proxy.port !== 'number')
    throw connectionError(401, 'An HttpProxy has a host and a port.');
  if (!Number.isInteger(proxy.port) || proxy.port < 0 || proxy.port > 65535)
    throw connectionError(2100001, `${proxy.port} is no port.`, 'Invalid http proxy.');
  const { exclusionList, ...rest } = proxy as unknown as HttpProxy;
  return { ...rest, exclusionList: Array.isArray(exclusionList) ? exclusionList.map(String) : [] };
}

function shownProxy(proxy: HttpProxy | undefined): HttpProxy {
  const { host = '', port = 0, exclusionList = [] } = proxy ?? {};
  return { host, port, exclusionList: [...exclusionList] };
}

function checkedText(text: unknown): string {
  if (typeof text !== 'string') throw connectionError(401, 'This setting is a string.');
  return text;
}

export const getDefaultNetSync = reading((): NetHandle => handleOf(settings.isOnline ? NET_ID : NO_NET));
export const getAllNetsSync = reading((): NetHandle[] => (settings.isOnline ? [handleOf(NET_ID)] : []));
export const hasDefaultNetSync = reading((): boolean => settings.isOnline);
export const isDefaultNetMeteredSync = reading((): boolean => false);
export const getAppNetSync = (): NetHandle => handleOf(settings.appNetId);

export const getNetCapabilitiesSync = reading((netHandle: NetHandle): NetCapabilities => {
  requireNet(netHandle);
  return capabilities();
});

export const getConnectionPropertiesSync = reading((netHandle: NetHandle): ConnectionProperties => {
  requireNet(netHandle);
  return properties();
});

export const getNetExtAttributeSync = reading((netHandle: NetHandle): string => {
  requireNet(netHandle);
  return settings.extAttribute;
});

export const setNetExtAttributeSync = needing('SET_NET_EXT_ATTRIBUTE')((
  netHandle: NetHandle,
  attribute: string,
): void => {
  requireNet(netHandle);
  settings.extAttribute = checkedText(attribute);
  warnOfReach("a network's attribute");
});

export const getDefaultNet = asyncMethod(getDefaultNetSync);
export const getAllNets = asyncMethod(getAllNetsSync);
export const hasDefaultNet = asyncMethod(hasDefaultNetSync);
export const isDefaultNetMetered = asyncMethod(isDefaultNetMeteredSync);
export const getAppNet = asyncMethod(getAppNetSync);
export const getNetCapabilities = asyncMethod(getNetCapabilitiesSync);
export const getConnectionProperties = asyncMethod(getConnectionPropertiesSync);
export const getNetExtAttribute = asyncMethod(getNetExtAttributeSync);
export const setNetExtAttribute = asyncMethod(setNetExtAttributeSync);
export const { getAddressesByName, getAddressesByNameWithOptions } = handleOf(NET_ID);

export const setAppNet = asyncMethod(
  usingInternet((netHandle: NetHandle): void => {
    if (!isObject(netHandle) || netHandle.netId !== NO_NET) requireNet(netHandle);
    settings.appNetId = netHandle.netId;
  }),
);

/** A report asks the device to test its network again. Here that always finds it as it was. */
export const reportNetConnected = asyncMethod(
  reading(usingInternet((netHandle: NetHandle): void => requireNet(netHandle))),
);
export const reportNetDisconnected = reportNetConnected;

export const addCustomDnsRule = asyncMethod(
  usingInternet((host: string, ip: string[]): void => {
    const name = requireHost(host);
    if (!Array.isArray(ip)) throw connectionError(401, 'addCustomDnsRule takes a list of addresses.');
    if (ip.length === 0 || !ip.every((each) => isIP(each)))
      throw connectionError(2100001, `The rule for ${name} needs IP addresses.`);
    settings.dnsRules.set(name, [...ip]);
  }),
);
export const removeCustomDnsRule = asyncMethod(
  usingInternet((host: string): void => void settings.dnsRules.delete(requireHost(host))),
);
export const clearCustomDnsRules = asyncMethod(usingInternet((): void => settings.dnsRules.clear()));

export const getDefaultHttpProxy = asyncMethod((): HttpProxy => shownProxy(defaultProxy()));
export const getGlobalHttpProxy = asyncMethod((): HttpProxy => shownProxy(settings.globalProxy));

export function setAppHttpProxy(httpProxy: HttpProxy): void {
  settings.appProxy = checkedProxy(httpProxy);
}

export const setGlobalHttpProxy = asyncMethod(
  managing((httpProxy: HttpProxy): void => {
    settings.globalProxy = checkedProxy(httpProxy);
    warnOfReach('the global proxy');
  }),
);

export const getProxyMode = asyncMethod(managing((): ProxyMode => settings.proxyMode));
export const setProxyMode = asyncMethod(
  managing((mode: ProxyMode): void => {
    if (typeof mode !== 'number' || !(mode in ProxyMode)) throw connectionError(401, 'Pass a ProxyMode.');
    settings.proxyMode = mode;
    warnOfReach('the proxy mode');
  }),
);

export const getPacUrl = (): string => settings.pacUrl;
export const setPacUrl = needing('SET_PAC_URL')((pacUrl: string): void => {
  settings.pacUrl = checkedText(pacUrl);
  warnOfReach('the PAC URL');
});

// No script can be set, so there is never one to name or to ask.
export const setPacFileUrl = (_pacFileUrl: string): void =>
  refuseAsLacking('@ohos.net.connection.setPacFileUrl');
export const getPacFileUrl = (): string => '';
export const findProxyForUrl = (_url: string): string => '';

export const enableAirplaneMode = asyncMethod(
  managing((): void => {
    warnOfReach('airplane mode');
    setOnline(false);
  }),
);
export const disableAirplaneMode = asyncMethod(managing((): void => setOnline(true)));

export const factoryReset = asyncMethod(
  managing((): void => {
    Object.assign(settings, {
      globalProxy: undefined,
      proxyMode: ProxyMode.PROXY_MODE_OFF,
      pacUrl: '',
      extAttribute: '',
    });
    setOnline(true);
  }),
);
