import { createHash, createPrivateKey, X509Certificate, type KeyObject } from 'node:crypto';
import { join } from 'node:path';
import { failure, messageOf } from '../protocol/index.js';
import { readIfPresent } from './stored-file.js';

/** Who a device is, and whose signature it trusts. The strings are PEM. */
export interface Identity {
  id: string;
  key: string;
  certificate: string;
  authority: string;
}

export const KEY_FILE = 'key.pem';
export const CERTIFICATE_FILE = 'certificate.pem';
export const AUTHORITY_FILE = 'authority.pem';

/** The organisational unit of a certificate that makes its holder a console, and no device. */
export const CONSOLE_UNIT = 'console';

export const idOfKey = (publicKey: KeyObject): string =>
  createHash('sha256')
    .update(publicKey.export({ type: 'spki', format: 'der' }))
    .digest('hex');

/** A short public name for the authority that a device was certified by. */
export const authorityMarkOf = ({ authority }: Identity): string =>
  idOfKey(new X509Certificate(authority).publicKey).slice(0, 16);

export const expiryOf = ({ certificate }: Identity): Date =>
  new Date(new X509Certificate(certificate).validTo);

function readPem<Parsed>(file: string, parse: (pem: string) => Parsed): Parsed | undefined {
  const pem = readIfPresent(file);
  try {
    return pem === undefined ? undefined : parse(pem);
  } catch (error) {
    throw failure('damaged-file', file, messageOf(error));
  }
}

export const readKey = (file: string): KeyObject | undefined => readPem(file, createPrivateKey);

export const readCertificate = (file: string): X509Certificate | undefined =>
  readPem(file, (pem) => new X509Certificate(pem));

export const keyToPem = (key: KeyObject): string => key.export({ type: 'pkcs8', format: 'pem' }).toString();

export function loadIdentity(folder: string): Identity {
  const key = readKey(join(folder, KEY_FILE));
  const certificate = readCertificate(join(folder, CERTIFICATE_FILE));
  const authority = readCertificate(join(folder, AUTHORITY_FILE));
  if (!key || !certificate || !authority)
    throw failure('damaged-file', folder, 'a key or certificate is missing');
  if (!certificate.checkPrivateKey(key))
    throw failure('damaged-file', folder, 'the certificate is for another key');
  return {
    id: idOfKey(certificate.publicKey),
    key: keyToPem(key),
    certificate: certificate.toString(),
    authority: authority.toString(),
  };
}
