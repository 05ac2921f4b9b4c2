import { createPublicKey, generateKeyPair, randomBytes, X509Certificate, type KeyObject } from 'node:crypto';
import { join } from 'node:path';
import { promisify } from 'node:util';
import {
  AUTHORITY_FILE,
  CERTIFICATE_FILE,
  CONSOLE_UNIT,
  idOfKey,
  KEY_FILE,
  keyToPem,
  loadIdentity,
  readCertificate,
  readKey,
  type Identity,
} from './identity.js';
import { readIfPresent, writeAtomically } from './stored-file.js';

const DAY_MS = 24 * 60 * 60 * 1000;
const VALID_DAYS = 3650;
const RENEW_WITHIN_DAYS = 30;

const AUTHORITY_EXTENSIONS = [
  { name: 'basicConstraints', cA: true, pathLenConstraint: 0, critical: true },
  { name: 'keyUsage', keyCertSign: true, critical: true },
];
const DEVICE_EXTENSIONS = [
  { name: 'basicConstraints', cA: false, critical: true },
  { name: 'keyUsage', digitalSignature: true, critical: true },
  { name: 'extKeyUsage', serverAuth: true, clientAuth: true },
];

/** node-forge signs only with RSA. Node makes the key, because it does so much faster. */
async function keyIn(folder: string): Promise<KeyObject> {
  const file = join(folder, KEY_FILE);
  const stored = readKey(file);
  if (stored) return stored;
  const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
  writeAtomically(file, keyToPem(privateKey));
  return privateKey;
}

type Role = 'authority' | 'device' | 'console';

async function sign(subjectKey: KeyObject, issuerKey: KeyObject, role: Role): Promise<string> {
  const { pki, md } = (await import('node-forge')).default;
  // Ids, not names: node-forge corrupts names that are not ASCII.
  const nameOf = (key: KeyObject): { name: string; value: string }[] => [
    { name: 'commonName', value: idOfKey(createPublicKey(key)) },
  ];
  const certificate = pki.createCertificate();
  const publicKey = createPublicKey(subjectKey).export({ type: 'spki', format: 'pem' });
  certificate.publicKey = pki.publicKeyFromPem(publicKey.toString());
  // A leading 01 keeps the serial positive and minimally encoded.
  certificate.serialNumber = `01${randomBytes(15).toString('hex')}`;
  // Backdated for devices whose clocks are behind.
  certificate.validity.notBefore = new Date(Date.now() - DAY_MS);
  certificate.validity.notAfter = new Date(Date.now() + VALID_DAYS * DAY_MS);
  const unit = role === 'console' ? [{ name: 'organizationalUnitName', value: CONSOLE_UNIT }] : [];
  certificate.setSubject([...nameOf(subjectKey), ...unit]);
  certificate.setIssuer(nameOf(issuerKey));
  certificate.setExtensions(role === 'authority' ? AUTHORITY_EXTENSIONS : DEVICE_EXTENSIONS);
  certificate.sign(pki.privateKeyFromPem(keyToPem(issuerKey)), md.sha256.create());
  return pki.certificateToPem(certificate);
}

/** Keeps the folder's certificate while it is good, and otherwise issues one for the same key. */
async function certify(
  folder: string,
  key: KeyObject,
  issuer: KeyObject,
  role: Role,
  renew = false,
): Promise<string> {
  const file = join(folder, CERTIFICATE_FILE);
  const stored = readCertificate(file);
  if (
    !renew &&
    stored?.checkPrivateKey(key) &&
    stored.verify(createPublicKey(issuer)) &&
    Date.parse(stored.validFrom) <= Date.now() &&
    Date.parse(stored.validTo) > Date.now() + RENEW_WITHIN_DAYS * DAY_MS
  ) {
    return stored.toString();
  }
  const issued = new X509Certificate(await sign(key, issuer, role)).toString();
  writeAtomically(file, issued);
  return issued;
}

/** Gives each device folder a key and a certificate from the authority, making only what is missing. */
export async function issueIdentities(
  authorityFolder: string,
  deviceFolders: string[],
  { renew = false, role = 'device' }: { renew?: boolean; role?: Exclude<Role, 'authority'> } = {},
): Promise<Identity[]> {
  const [authorityKey, devices] = await Promise.all([
    keyIn(authorityFolder),
    Promise.all(deviceFolders.map(async (folder) => ({ folder, key: await keyIn(folder) }))),
  ]);
  const authority = await certify(authorityFolder, authorityKey, authorityKey, 'authority');
  return Promise.all(
    devices.map(async ({ folder, key }) => {
      await certify(folder, key, authorityKey, role, renew);
      const trusted = join(folder, AUTHORITY_FILE);
      if (readIfPresent(trusted) !== authority) writeAtomically(trusted, authority);
      return loadIdentity(folder);
    }),
  );
}
