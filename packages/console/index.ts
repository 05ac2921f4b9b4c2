export { loadServer, serveConsole, type ConsoleOptions, type ServedConsole } from './server.js';
