// Reached through `loadKitFile`, so that the components load with the first page.
export { globalNamed, TOOLKIT } from '../../components/index.js';
