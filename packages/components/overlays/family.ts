import { cornerOf } from '../enums/places.js';
import { type Family } from '../tables/entries.js';
import { AlertDialog, CustomDialogController } from './dialogs.js';

export const OVERLAYS: Family = {
  title: 'Dialogs, menus, popups and sheets',
  components: {
    /** What a dialog stands on. */
    Scrim: {
      isInternal: true,
      create: (alignment) => ({
        kind: 'scrim',
        layout: 'stack',
        style: {
          width: '100%',
          height: '100%',
          placeItems: cornerOf(alignment, 'DialogAlignment').join(' '),
        },
      }),
    },
  },
  globals: { AlertDialog, CustomDialogController },
};
