import type { VNode } from 'preact';
import { screenOf, type DeviceStatus, type DeviceType } from '../../../protocol/index.js';
import { actOnDevice } from '../api.js';
import { lab } from '../lab-state.js';
import { Foreground } from './foreground.js';
import { NotificationShade } from './notifications.js';
import { Offers } from './offers.js';
import { hasQuestion, SystemDialog } from './system-dialog.js';

/** Pixels for each vp at the usual size, so that a television fits beside a phone. */
const SCALES: Record<DeviceType, number> = {
  phone: 0.62,
  tablet: 0.55,
  tv: 0.62,
  watch: 0.9,
  car: 0.6,
  speaker: 0.7,
};
const LONGEST_SIDE_PX = 640;

export function DeviceFrame({ device, zoom }: { device: DeviceStatus; zoom: number }): VNode {
  const { name, type, state, id } = device;
  const { width, height } = screenOf(device);
  const fitted = Math.min(SCALES[type], LONGEST_SIDE_PX / Math.max(width, height));
  // A dialog needs room, and the user's eye.
  const scale = fitted * (hasQuestion(device) ? Math.max(zoom, 1) : zoom);
  const toast = lab.toasts.get(name);
  const isUp = state === 'up';
  return (
    <section class={`device ${type}`} aria-label={name} tabIndex={-1}>
      <div
        class="screen"
        style={{ width: `${width * scale}px`, height: `${height * scale}px`, '--scale': scale }}
      >
        {isUp ? (
          <Foreground device={device} />
        ) : (
          <p class="off">{state === 'down' ? 'Off' : 'Not responding'}</p>
        )}
        {isUp && <NotificationShade device={device} />}
        {isUp && <SystemDialog device={device} />}
        <div class="toasts" role="status">
          {toast && <p key={toast.key}>{toast.message}</p>}
        </div>
      </div>
      <footer>
        <h2 title={`${name}: ${type}, id ${id}`}>
          <span class={`dot ${isUp ? 'good' : 'bad'}`} />
          {name}
        </h2>
        <button
          class="key"
          aria-label="Back"
          title="Back"
          disabled={!isUp}
          onClick={() => actOnDevice(name, 'back')}
        >
          <svg viewBox="0 0 16 16">
            <path d="M12 3v10L3.5 8z" />
          </svg>
        </button>
        <button
          class="key"
          aria-label="Home"
          title="Home"
          disabled={!isUp}
          onClick={() => actOnDevice(name, 'home')}
        >
          <svg viewBox="0 0 16 16">
            <circle cx="8" cy="8" r="5" />
          </svg>
        </button>
      </footer>
      {isUp && <Offers device={device} />}
    </section>
  );
}
