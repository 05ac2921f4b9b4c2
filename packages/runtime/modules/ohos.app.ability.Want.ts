export type { AppWant as default } from '../host/app-want.js';
