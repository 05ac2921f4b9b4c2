// A file's attributes, by the path that the app knows.
import type { FileAttributes } from '../../../protocol/index.js';
import { attributeTree, isSystemPath, requireChangeable, STORAGE } from '../../../runtime/index.js';

const inTree = (path: string): string => path.slice(STORAGE.length + 1);

export const attributesOf = (path: string): FileAttributes =>
  isSystemPath(path) ? {} : attributeTree().get(inTree(path));

export function keepAttributes(path: string, changes: FileAttributes): void {
  requireChangeable(path);
  attributeTree().keep(inTree(path), changes);
}

export const dropAttributes = (path: string): void => attributeTree().drop(inTree(path));

export const moveAttributes = (from: string, to: string): void =>
  attributeTree().move(inTree(from), inTree(to));
