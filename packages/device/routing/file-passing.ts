import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { makePrivateFolder } from '../../bus/index.js';
import { linksOf, type PlacedFile } from '../../protocol/index.js';
import type { Party } from './port.js';

/**
 * Moves each file's links from the sender's folder to the receiver's, so that the file outlives the
 * sender and goes when the receiver does. Returns those that arrived: none do over a link.
 */
export function passFiles(
  files: readonly PlacedFile[],
  sender: Party,
  receiver: Party | undefined,
): PlacedFile[] {
  if (sender.kind !== 'thread') return [];
  const destination = receiver?.kind === 'thread' ? receiver.sharedFolder : undefined;
  return files.filter(({ ticket }) => {
    try {
      if (destination) makePrivateFolder(destination);
      for (const name of linksOf(ticket)) {
        if (destination) renameSync(join(sender.sharedFolder, name), join(destination, name));
        else rmSync(join(sender.sharedFolder, name));
      }
      return destination !== undefined;
    } catch {
      // The receiver's read fails, and logs that.
      return false;
    }
  });
}
