interface Animation {
  onFinish?: () => void;
  duration?: number;
  delay?: number;
  iterations?: number;
  tempo?: number;
}

const ENDLESS = -1;

/** Nothing moves, but apps pace their work by `onFinish`, so that comes when it would on a device. */
export function animateTo(options: Animation | undefined, change: () => void): void {
  const { onFinish, duration = 1000, delay = 0, iterations = 1, tempo = 1 } = options ?? {};
  change();
  const milliseconds = delay + (duration * iterations) / (tempo || Infinity);
  if (onFinish && iterations !== ENDLESS) setTimeout(onFinish, Math.max(milliseconds, 0) || 0);
}
