import type { VNode } from 'preact';
import { screenOf, type AppStatus, type DeviceStatus } from '../../../protocol/index.js';
import { actOnDevice } from '../api.js';
import { hueOf, shortName } from '../format.js';
import { lab } from '../lab-state.js';
import { PageView } from '../ui/page-view.js';
import { Card } from './card.js';

export const labelOf = ({ label, bundle }: AppStatus): string => label || shortName(bundle);

/** The page that is in front, or its name if it draws nothing, else the home screen. */
export function Foreground({ device }: { device: DeviceStatus }): VNode {
  const drawn = lab.pages.get(device.name);
  // Only a device of the first release is up without telling its language.
  if (drawn) drawn.isOfFirstRelease = device.state === 'up' && device.language === undefined;
  if (drawn?.isBlank === false) return <PageView state={drawn} {...screenOf(device)} />;

  const pages = device.apps.flatMap((app) =>
    app.abilities.filter(({ type }) => type === 'page').map((page) => ({ app, page })),
  );
  const front =
    pages.find(({ page }) => page.state === 'ACTIVE') ?? pages.find(({ page }) => page.state === 'INACTIVE');
  if (!front) return <Home device={device} />;
  const { app, page } = front;
  return (
    <div class="title-page">
      <AppIcon app={app} />
      <strong>{page.label || labelOf(app)}</strong>
      <span>{shortName(page.name)}</span>
    </div>
  );
}

function Home({ device }: { device: DeviceStatus }): VNode {
  const apps = device.apps.filter(({ launcher }) => launcher !== undefined);
  const start = ({ bundle, launcher }: AppStatus): void =>
    actOnDevice(device.name, 'start', { bundle, ability: launcher, parameters: {} });
  return (
    <div class="home" style={{ '--hue': hueOf(device.name) }}>
      {apps.map((app) => (
        <button key={app.bundle} title={app.bundle} onClick={() => start(app)}>
          <AppIcon app={app} />
          <Badge count={device.notifications?.badges.find(({ bundle }) => bundle === app.bundle)?.count} />
          <span>{labelOf(app)}</span>
        </button>
      ))}
      <div class="cards">
        {device.forms?.map((card) => (
          <Card key={card.id} device={device.name} card={card} />
        ))}
      </div>
      {device.apps.length === 0 && <p>No apps</p>}
    </div>
  );
}

function Badge({ count }: { count: number | undefined }): VNode | null {
  return count === undefined ? null : <span class="app-badge">{count > 99 ? '99+' : count}</span>;
}

function AppIcon({ app }: { app: AppStatus }): VNode {
  return (
    <span class="app-icon" aria-hidden="true" style={{ '--hue': hueOf(app.bundle) }}>
      {Array.from(labelOf(app))[0]?.toUpperCase()}
    </span>
  );
}
