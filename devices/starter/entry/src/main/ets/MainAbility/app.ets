import { greet } from './greet';

export default {
  onShow() {
    greet('world');
  },
};
