import { InvalidArgumentError, Option } from 'commander';
import type { UiPoint } from '../../protocol/index.js';

const NUMBER = /^-?\d+(\.\d+)?$/;

export function parsePoint(text: string): UiPoint {
  const parts = text.split(',');
  if (parts.length !== 2 || !parts.every((part) => NUMBER.test(part)))
    throw new InvalidArgumentError('A point is two numbers with a comma between them, such as 40,120.');
  return { x: Number(parts[0]), y: Number(parts[1]) };
}

export function parseNumber(text: string): number {
  if (!NUMBER.test(text)) throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

export function parsePositive(text: string): number {
  if (parseNumber(text) <= 0) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

export function parseIndex(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number. The first is 0.');
  return Number(text);
}

export const nthOption = (): Option =>
  new Option('--nth <index>', 'which of several matches; the first is 0').argParser(parseIndex);

export const atOption = (): Option =>
  new Option('--at <x,y>', "a point, in vp from the target's corner").argParser(parsePoint);

export const withinOption = (what: string): Option => new Option('--within <target>', `names ${what}`);
