import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS, type DeviceStatus, type PeerStatus } from '../../../protocol/index.js';
import type { LinkAction } from '../../actions.js';
import { actOnDevice, actOnLink } from '../api.js';
import { duration } from '../format.js';
import { lab } from '../lab-state.js';
import { DeviceFilter } from './device-filter.js';

const DELAYS = [0, 20, 100, 500, LIMITS.delayMs];
const FEW_LINKS = 6;

/** A peer, as the device `from` sees it. */
export interface Link extends PeerStatus {
  from: string;
}

/** One for each two devices, although both report it. */
export function linksOf(devices: DeviceStatus[]): Link[] {
  const links = new Map<string, Link>();
  for (const device of devices) {
    for (const peer of device.peers.toSorted((a, b) => a.name.localeCompare(b.name))) {
      const key = [device.id, peer.id].sort().join();
      if (!links.has(key)) links.set(key, { ...peer, from: device.name });
    }
  }
  return [...links.values()];
}

export function LinksPanel({ links }: { links: Link[] }): VNode {
  const [only, choose] = useState('');
  if (links.length === 0) return <p class="empty">No device has found another.</p>;
  return (
    <>
      {(links.length > FEW_LINKS || only !== '') && (
        <div class="filters">
          <DeviceFilter name={only} choose={choose} />
        </div>
      )}
      <div class="scroll">
        <table>
          <thead>
            <tr>
              <th>Link</th>
              <th>Trust</th>
              <th>State</th>
              <th class="number">Round trip</th>
              <th />
            </tr>
          </thead>
          <tbody>
            {links
              .filter(({ from, name }) => ['', from, name].includes(only))
              .map((link) => (
                <LinkRow key={link.from + link.id} link={link} />
              ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

function LinkRow({ link }: { link: Link }): VNode {
  const { from, name, id, trusted, online, cut, delayMs } = link;
  const act = (action: LinkAction['action'], milliseconds?: number): void =>
    actOnLink({ action, a: from, b: name, delayMs: milliseconds });
  const roundTrip = online && !cut ? lab.roundTrips.get(from)?.[id] : undefined;
  const [state, tone] = stateOf(link);
  return (
    <tr>
      <th scope="row">
        {from} ↔ {name}
      </th>
      <td>{trusted ? 'Trusted' : 'Not paired'}</td>
      <td>
        <span class={`badge ${tone}`}>{state}</span>
      </td>
      <td class="number">{roundTrip === undefined ? '–' : duration(roundTrip)}</td>
      <td class="actions">
        <select
          aria-label="Delay"
          value={delayMs}
          onChange={({ currentTarget }) => act('delay', Number(currentTarget.value))}
        >
          {[...new Set([...DELAYS, delayMs])].map((each) => (
            <option key={each} value={each}>
              {each === 0 ? 'No delay' : `+${each} ms`}
            </option>
          ))}
        </select>
        <button onClick={() => act(cut ? 'heal' : 'cut')}>{cut ? 'Heal' : 'Cut'}</button>
        <button onClick={() => (trusted ? act('unpair') : actOnDevice(from, 'askToPair', { peer: id }))}>
          {trusted ? 'Unpair' : 'Pair'}
        </button>
      </td>
    </tr>
  );
}

function stateOf({ online, cut, pairable, delayMs }: Link): [text: string, tone: string] {
  if (cut) return [online ? 'Cut, not yet noticed' : 'Cut, offline', 'bad'];
  if (online) return delayMs > 0 ? ['Online, delayed', 'warn'] : ['Online', 'good'];
  return pairable ? ['Near', ''] : ['Offline', 'bad'];
}
