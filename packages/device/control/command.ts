import type { z } from 'zod';
import { describeIssue, failure } from '../../protocol/index.js';

/** The handlers for an interface that has one method for each command. */
export type CommandTable<Commands> = {
  [Name in keyof Commands]: (
    body: unknown,
  ) => Promise<Commands[Name] extends (body: never) => infer Reply ? Reply : never>;
};

export function checked<Body>(schema: z.ZodType<Body>, body: unknown): Body {
  const result = schema.safeParse(body);
  if (!result.success) throw failure('bad-request', describeIssue(result.error));
  return result.data;
}

export function command<Body, Reply>(
  schema: z.ZodType<Body>,
  run: (body: Body) => Reply | Promise<Reply>,
): (body: unknown) => Promise<Reply> {
  return async (body) => run(checked(schema, body));
}
