import type { z } from 'zod';
import { describeIssue, failure } from '../../protocol/index.js';

/** The handlers for an interface that has one method for each command. */
export type CommandTable<Commands> = {
  [Name in keyof Commands]: (
    body: unknown,
  ) => Promise<Commands[Name] extends (body: never) => infer Reply ? Reply : never>;
};

export function command<Body, Reply>(
  schema: z.ZodType<Body>,
  run: (body: Body) => Reply | Promise<Reply>,
): (body: unknown) => Promise<Reply> {
  return async (body) => {
    const checked = schema.safeParse(body);
    if (!checked.success) throw failure('bad-request', describeIssue(checked.error));
    return run(checked.data);
  };
}
