// Reached through `loadKitFile`, so that the components load with the first page.
export {
  globalNamed,
  TOOLKIT,
  queryNavDestinationInfo,
  queryNavigationInfo,
} from '../../components/index.js';
