import { type Family } from '../tables/entries.js';
import { IndicatorComponentController, SwiperController, TabsController } from './paging/controllers.js';
import { DigitIndicator, DotIndicator, Indicator, INDICATOR_COMPONENT } from './paging/indicators.js';
import { SWIPER } from './paging/swiper.js';
import { BottomTabBarStyle, SubTabBarStyle, TabBarSymbol } from './paging/tab-bar.js';
import { TABS } from './paging/tabs.js';

export const NAVIGATION: Family = {
  title: 'Navigation',
  components: {
    ...TABS,
    Swiper: SWIPER,
    IndicatorComponent: INDICATOR_COMPONENT,
  },
  globals: {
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
