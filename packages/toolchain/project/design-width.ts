import * as z from 'zod';
import { DESIGN_WIDTH, type AbilityManifest } from '../../protocol/index.js';

/** The `window` beside a list of pages. */
export const windowSchema = z
  .object({
    designWidth: z.number().positive().catch(DESIGN_WIDTH),
    autoDesignWidth: z.boolean().catch(false),
  })
  .optional()
  .catch(undefined);

export const designWidthOf = (window: z.infer<typeof windowSchema>): AbilityManifest['designWidth'] =>
  window?.autoDesignWidth ? 'auto' : window?.designWidth;
