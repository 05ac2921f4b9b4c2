import type { VNode } from 'preact';
import type { FormStatus } from '../../../protocol/index.js';
import { actOnDevice } from '../api.js';

/** A card on the home screen, as its data and its actions. */
export function Card({
  device,
  card: { id, name, data, actions },
}: {
  device: string;
  card: FormStatus;
}): VNode {
  return (
    <article class="card" aria-label={`Card ${id}`}>
      <h3>{name}</h3>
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
    </article>
  );
}
