import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

const STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export function Tabs({ label, tabs }: { label: string; tabs: Record<string, () => VNode> }): VNode {
  const names = Object.keys(tabs);
  const [chosen, choose] = useState(0);
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const next = (chosen + (STEPS[key] ?? 0) + names.length) % names.length;
    choose(next);
    ((currentTarget as HTMLElement).children[next] as HTMLElement).focus();
  };
  return (
    <section class="panel" aria-label={label}>
      <div class="panel-head" role="tablist" onKeyDown={onKeyDown}>
        {names.map((name, index) => (
          <button
            key={name}
            role="tab"
            aria-selected={index === chosen}
            tabIndex={index === chosen ? 0 : -1}
            onClick={() => choose(index)}
          >
            {name}
          </button>
        ))}
      </div>
      <div class="panel-body" role="tabpanel" aria-label={names[chosen]}>
        {Object.values(tabs)[chosen]?.()}
      </div>
    </section>
  );
}
