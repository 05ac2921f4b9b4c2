import type { HmlApp } from '../protocol/index.js';

/** What pages need of the ability that they belong to. */
export interface HmlHost {
  app: HmlApp;
  /** What `$app` and `getApp` give. */
  appModel: object;
  deviceType: string;
  language(): string;
  /** Whether a media query holds now. A page that asked is drawn again when that changes. */
  matches(query: string): boolean;
}
