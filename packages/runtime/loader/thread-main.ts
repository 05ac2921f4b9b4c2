// The first script of an app's thread.
import { loadThread } from './code-cache.js';

loadThread();
