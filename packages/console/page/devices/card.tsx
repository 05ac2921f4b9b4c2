import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { cardSizeOf, type FormStatus } from '../../../protocol/index.js';
import { actOnDevice } from '../api.js';
import { lab } from '../lab-state.js';
import { PageView } from '../ui/page-view.js';

interface CardProps {
  device: string;
  card: FormStatus;
}

/** A card on the home screen. Its name opens its data, which is all that it shows if it cannot be drawn. */
export function Card({ device, card }: CardProps): VNode {
  const { id, name, dimension, problem } = card;
  const [isOpen, setOpen] = useState(false);
  const [drawn, size] = [lab.cards.get(`${device}/${id}`), cardSizeOf(dimension)];
  const scaled = (length: number): string => `calc(${length}px * var(--scale))`;
  if (problem !== undefined)
    return (
      <article class="card" aria-label={`Card ${id}`}>
        <CardData device={device} card={card} />
      </article>
    );
  return (
    <article class="card" aria-label={`Card ${id}`}>
      <div class="card-face" style={{ width: scaled(size.width), height: scaled(size.height) }}>
        {drawn?.isBlank === false && <PageView state={drawn} {...size} />}
      </div>
      <button
        class="card-name"
        title="Data and controls"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {name}
      </button>
      {isOpen && <CardData device={device} card={card} />}
    </article>
  );
}

function CardData({ device, card: { id, name, data, actions, problem } }: CardProps): VNode {
  return (
    <div class="card-data">
      {problem !== undefined && (
        <>
          <h3>{name}</h3>
          <div class="card-problem">Not drawn: {problem}</div>
        </>
      )}
      <dl>
        {Object.entries(data).map(([key, value]) => (
          <div key={key}>
            <dt>{key}</dt>
            <dd>{typeof value === 'string' ? value : JSON.stringify(value)}</dd>
          </div>
        ))}
      </dl>
      <div class="answers">
        {actions.map((message) => (
          <button key={message} onClick={() => actOnDevice(device, 'sendFormEvent', { id, message })}>
            {message}
          </button>
        ))}
        <button onClick={() => actOnDevice(device, 'refreshForm', { id })}>Refresh</button>
        <button onClick={() => actOnDevice(device, 'removeForm', { id })}>Remove</button>
      </div>
      <input
        aria-label="Message"
        placeholder="Send a message"
        onKeyDown={({ key, currentTarget }) => {
          if (key !== 'Enter') return;
          actOnDevice(device, 'sendFormEvent', { id, message: currentTarget.value });
          currentTarget.value = '';
        }}
      />
    </div>
  );
}
