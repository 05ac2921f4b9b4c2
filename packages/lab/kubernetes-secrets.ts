// Certificates in the form in which devices/kubernetes/softbus.yaml takes them.
import { AUTHORITY_FILE, CERTIFICATE_FILE, KEY_FILE, loadIdentity } from '../bus/index.js';
import { failure } from '../protocol/index.js';
import { CONSOLE_FOLDER, type IssuedCertificate } from './certificates.js';

const KUBERNETES_NAME = /^[a-z0-9]([a-z0-9.-]*[a-z0-9])?$/;

/** A device in a cluster has the name of its pod. */
export function checkSecretNames(names: string[]): void {
  const bad = names.find((name) => !KUBERNETES_NAME.test(name));
  if (bad !== undefined)
    throw failure('bad-argument', bad, 'a name that Kubernetes takes, in lower case, such as device-0');
}

function filesOf({ folder }: IssuedCertificate, prefix: string): [string, string][] {
  const { key, certificate, authority } = loadIdentity(folder);
  const files = { [KEY_FILE]: key, [CERTIFICATE_FILE]: certificate, [AUTHORITY_FILE]: authority };
  return Object.entries(files).map(([file, pem]) => [prefix + file, Buffer.from(pem).toString('base64')]);
}

const secretOf = (name: string, files: [string, string][]): object[] =>
  files.length === 0
    ? []
    : [{ apiVersion: 'v1', kind: 'Secret', metadata: { name }, data: Object.fromEntries(files) }];

/**
 * The pods of a StatefulSet share one Secret, and a Secret has no folders, so each file's name starts
 * with its device's. The console's key drives every device, and so is kept apart.
 */
export function secretsOf(name: string, issued: IssuedCertificate[]): object {
  const isConsole = (certificate: IssuedCertificate): boolean => certificate.name === CONSOLE_FOLDER;
  const ofDevices = issued.filter((one) => !isConsole(one)).flatMap((one) => filesOf(one, `${one.name}.`));
  const ofConsole = issued.filter(isConsole).flatMap((one) => filesOf(one, ''));
  return {
    apiVersion: 'v1',
    kind: 'List',
    items: [...secretOf(name, ofDevices), ...secretOf(`${name}-console`, ofConsole)],
  };
}
