import { CONTAINERS } from '../containers/family.js';
import { hints, type Family } from '../tables/entries.js';
import { NAVIGATOR } from './navigator.js';
import { IndicatorComponentController, SwiperController, TabsController } from './paging/controllers.js';
import { DigitIndicator, DotIndicator, Indicator, INDICATOR_COMPONENT } from './paging/indicators.js';
import { STEPPER } from './paging/stepper.js';
import { SWIPER } from './paging/swiper.js';
import { BottomTabBarStyle, SubTabBarStyle, TabBarSymbol } from './paging/tab-bar.js';
import { TABS } from './paging/tabs.js';
import { PANEL } from './panes/panel.js';
import { SIDE_BAR_CONTAINER } from './panes/side-bar.js';
import { SPLITS } from './panes/splits.js';
import { NAV_DESTINATION } from './stack/destination.js';
import { NavPathInfo } from './stack/history.js';
import { NAV_ROUTER } from './stack/nav-router.js';
import { NAVIGATION_COMPONENT } from './stack/navigation.js';
import { NavPathStack } from './stack/path-stack.js';

const stack = CONTAINERS.components?.Stack;

export const NAVIGATION: Family = {
  title: 'Navigation',
  components: {
    Navigation: NAVIGATION_COMPONENT,
    NavDestination: NAV_DESTINATION,
    NavRouter: NAV_ROUTER,
    Navigator: NAVIGATOR,
    ...TABS,
    Swiper: SWIPER,
    IndicatorComponent: INDICATOR_COMPONENT,
    ...STEPPER,
    SideBarContainer: SIDE_BAR_CONTAINER,
    Panel: PANEL,
    ...SPLITS,
    // No device here folds, and then it is a Stack.
    FolderStack: {
      create: () => stack?.create() ?? {},
      attributes: { ...stack?.attributes, ...hints('enableAnimation autoHalfFold') },
    },
  },
  globals: {
    NavPathStack,
    NavPathInfo,
    TabsController,
    SubTabBarStyle,
    BottomTabBarStyle,
    TabBarSymbol,
    SwiperController,
    IndicatorComponentController,
    Indicator,
    DotIndicator,
    DigitIndicator,
  },
};
