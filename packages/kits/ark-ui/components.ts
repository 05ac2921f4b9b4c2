// Reached through `loadKitFile`, so that the components load with the first page.
export {
  dialogAround,
  globalNamed,
  TOOLKIT,
  queryNavDestinationInfo,
  queryNavigationInfo,
} from '../../components/index.js';
