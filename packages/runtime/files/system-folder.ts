// The part of a device's system image that apps open by name. It is made when an app first reaches for it.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { replaceFileSync, storedName } from '../../protocol/index.js';
import { warn } from '../thread/reporting.js';
import { appDataFolder, realPathOf } from './app-folders.js';
import { systemError } from './file-errors.js';

const SYSTEM_FOLDER = '/system/etc';
const SOUNDS = ['demo.wav', 'dynamic.wav'];
const SOUND_SECONDS = 60;
const SAMPLES_PER_SECOND = 8000;
const [HEADER_BYTES, SILENT_SAMPLE] = [44, 128];

/** Mono PCM, a byte to a sample. */
function silence(): Buffer {
  const wav = Buffer.alloc(HEADER_BYTES + SOUND_SECONDS * SAMPLES_PER_SECOND, SILENT_SAMPLE);
  wav.write('RIFF', 0);
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.write('WAVEfmt ', 8);
  const [formatBytes, pcm, channels, frameBytes, sampleBits] = [16, 1, 1, 1, 8];
  wav.writeUInt32LE(formatBytes, 16);
  wav.writeUInt16LE(pcm, 20);
  wav.writeUInt16LE(channels, 22);
  wav.writeUInt32LE(SAMPLES_PER_SECOND, 24);
  wav.writeUInt32LE(SAMPLES_PER_SECOND * frameBytes, 28);
  wav.writeUInt16LE(frameBytes, 32);
  wav.writeUInt16LE(sampleBits, 34);
  wav.write('data', 36);
  wav.writeUInt32LE(wav.length - HEADER_BYTES, 40);
  return wav;
}

/** Takes a path that is resolved. */
export const isSystemPath = (path: string): boolean => `${path}/`.startsWith(`${SYSTEM_FOLDER}/`);

export function requireChangeable(path: string): void {
  if (!isSystemPath(path)) return;
  warn(`"${path}" cannot be changed, as ${SYSTEM_FOLDER} is read-only. Work in the context's filesDir.`);
  throw systemError('EROFS');
}

/** As `realPathOf`, and for the system's files too. Whoever would change what is there asks `requireChangeable`. */
export function readablePathOf(appPath: string): string {
  const path = posix.resolve('/', appPath);
  if (!isSystemPath(path) || /[\0\\]/.test(appPath)) return realPathOf(appPath);
  const folder = join(appDataFolder(), 'system-etc');
  for (const sound of SOUNDS.map((name) => join(folder, name)))
    if (!existsSync(sound)) replaceFileSync(sound, silence());
  if (path === SYSTEM_FOLDER) return folder;
  const name = path.slice(SYSTEM_FOLDER.length + 1);
  if (!SOUNDS.includes(name))
    warn(`There is no "${path}": ${SYSTEM_FOLDER} has only ${SOUNDS.join(' and ')}.`);
  return join(folder, ...name.split('/').map((part) => storedName(part, false)));
}
