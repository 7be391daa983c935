// Request schemas that were generated from Discord's OpenAPI file.
import { z } from 'zod';
import { invalidBody } from './world.js';

// The package ships no types for these, and they only decide yes or no here.
const SPEC = 'discord-api-spec/zod';
const spec = (await import(SPEC)) as Record<string, z.ZodType>;
const named = (name: string): z.ZodType => spec[`${name}Schema`]!;

const CALLBACKS: Record<number, string> = {
  4: 'CreateMessageInteractionCallbackRequest',
  5: 'CreateMessageInteractionCallbackRequest',
  6: 'UpdateMessageInteractionCallbackRequest',
  7: 'UpdateMessageInteractionCallbackRequest',
  8: 'ApplicationCommandAutocompleteCallbackRequest',
};

/** The OpenAPI file has permissions as a number, where Discord's docs and discord.js have a string of digits. */
const command = z.pipe<z.ZodType, z.ZodType>(
  z.looseObject({ default_member_permissions: z.string().regex(/^\d+$/).transform(Number).nullish() }),
  named('ApplicationCommandUpdateRequest'),
);

export const SCHEMAS = {
  commands: z.array(command).max(130),
  followUp: named('IncomingWebhookRequestPartial'),
  webhookEdit: named('IncomingWebhookUpdateRequestPartial'),
  post: named('MessageCreateRequest'),
  channelEdit: named('MessageEditRequestPartial'),
  openDm: named('CreatePrivateChannelRequest'),
  callback: (type: number): z.ZodType => (CALLBACKS[type] ? named(CALLBACKS[type]) : z.never()),
};

export function checked<T>(schema: z.ZodType, body: unknown): T {
  const { error } = z.safeParse(schema, body);
  if (error) throw invalidBody(z.prettifyError(error));
  return body as T;
}
