import type { VNode } from 'preact';
import { lab } from '../lab-state.js';

/** An empty name stands for every device. */
export function DeviceFilter({ name, choose }: { name: string; choose: (name: string) => void }): VNode {
  return (
    <select aria-label="Device" value={name} onChange={({ currentTarget }) => choose(currentTarget.value)}>
      <option value="">All devices</option>
      {lab.devices.map((device) => (
        <option key={device.name}>{device.name}</option>
      ))}
    </select>
  );
}
