import * as z from 'zod';
import { CARDS_TOPIC, checker, formActionSchema, type CardMessages } from '../../protocol/index.js';
import type { AppEnd } from '../apps/app-end.js';
import { lazyCheck, type Topics } from '../routing/topics.js';
import type { FormHost } from './form-host.js';

const check = lazyCheck(() =>
  checker<CardMessages>({
    act: z.object({ instance: z.uint32(), action: formActionSchema }),
    list: z.null(),
    publish: z.object({
      ability: z.string(),
      name: z.string().optional(),
      dimension: z.string().optional(),
      temporary: z.boolean().optional(),
    }),
  }),
);

export function serveCards(topics: Topics<AppEnd>, forms: FormHost): void {
  topics.add<CardMessages>(CARDS_TOPIC, check, (end) => {
    const bundle = end.manifest.bundleName;
    return {
      handlers: {
        act: ({ instance, action }) => forms.actFor(end.instance(instance), action),
        list: () => ({
          cards: forms.list().flatMap(({ data: _data, ...card }) => (card.bundle === bundle ? card : [])),
          isShown: forms.isHomeShown,
        }),
        publish: async (request) => (await forms.add({ ...request, bundle })).id,
      },
    };
  });
}
