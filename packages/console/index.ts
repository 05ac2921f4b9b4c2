export { serveConsole, type ConsoleOptions, type ServedConsole } from './server.js';
