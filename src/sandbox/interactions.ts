// What users do, and the life of each interaction: three seconds for its first answer, 15 minutes for its token.
import { randomBytes } from 'node:crypto';
import {
  ApplicationCommandOptionType,
  ApplicationIntegrationType,
  InteractionContextType,
  InteractionResponseType as Answer,
  InteractionType as Type,
  MessageFlags,
} from 'discord-api-types/v10';
import type { Chat, MessageBody, Upload } from './chat.js';
import type { ChatMessage } from './message.js';
import { TypingError, findUser, isOnMessages, parseCommand, type Command, type OptionValue } from './commands.js';
import { buttonsOf } from './components.js';
import type { Gateway } from './gateway.js';
import {
  attachmentPayload,
  channelPayload,
  contextPayload,
  messagePayload,
  permissionsOf,
  type Actor,
} from './payloads.js';
import { ApiError, BOT, USERS, invalidBody, newId, userPayload, type Channels, type Rules } from './world.js';

const FIRST_ANSWER_MS = 3000;
const MAX_FOLLOW_UPS = 5;

export interface Interaction extends Actor {
  readonly id: string;
  readonly type: Type;
  readonly token: string;
  readonly text: string;
  readonly createdAt: number;
  /** The packet that was sent over the gateway. */
  readonly payload: object;
  /** Whether the first answer came in time. */
  readonly answered: Promise<boolean>;
  /** The message that was pressed. */
  readonly sourceId: string | undefined;
  isAnswered: boolean;
  originalId?: string;
  choices?: unknown;
  readonly followUpIds: string[];
}

export class Interactions {
  commands: readonly Command[] = [];
  private readonly byToken = new Map<string, Interaction & { settle: (isInTime: boolean) => void }>();

  constructor(
    private readonly chat: Chat,
    private readonly gateway: Gateway,
    private readonly rules: Rules,
    private readonly channels: Channels,
    private readonly origin: () => string,
  ) {}

  /** Runs a typed command. */
  command(actor: Actor, line: string, file?: Upload): Interaction {
    const attachment = file && this.chat.store(file);
    const channels = [...this.channels.values()].filter(({ guildId }) => guildId === actor.place.guildId);
    const { command, options } = parseCommand(line, this.commands, attachment?.id, channels);
    const named = channels.filter(({ channelId }) => options.some(({ value }) => value === channelId));
    const users = options
      .filter(({ type }) => type === ApplicationCommandOptionType.User)
      .map(({ value }) => findUser(String(value))!);
    const resolved = {
      users: Object.fromEntries(users.map((user) => [user.id, userPayload(user)])),
      channels: Object.fromEntries(named.map((place) => [place.channelId, channelPayload(place)])),
      attachments: attachment ? { [attachment.id]: attachmentPayload(attachment, this.origin()) } : {},
    };
    return this.run(actor, command, { options, resolved }, line.trim());
  }

  /** Runs a command from a message's Apps menu. `fields` adds what the chat lacks to the message, such as `poll`. */
  messageCommand(actor: Actor, name: string, target: ChatMessage, fields: object = {}): Interaction {
    const command = this.commands.find((candidate) => isOnMessages(candidate) && candidate.name === name);
    if (!command) throw new TypingError(`The Apps menu has no ${name}.`);
    const resolved = { messages: { [target.id]: { ...messagePayload(target, this.origin()), ...fields } } };
    return this.run(actor, command, { target_id: target.id, resolved }, name);
  }

  autocomplete(actor: Actor, name: string, option: string, value: string): Interaction {
    const options: OptionValue[] = [{ name: option, type: ApplicationCommandOptionType.String, value, focused: true }];
    return this.send(actor, Type.ApplicationCommandAutocomplete, { id: BOT.id, type: 1, name, options }, '');
  }

  press(actor: Actor, message: ChatMessage, customId: string): Interaction {
    const label = buttonsOf(message).find((button) => button.custom_id === customId)?.label ?? '';
    return this.send(actor, Type.MessageComponent, { component_type: 2, custom_id: customId }, label, message);
  }

  /** Sends an interaction with arbitrary data, as a modified Discord client could. */
  send(actor: Actor, type: Type, data: object, text: string, source?: ChatMessage): Interaction {
    const { user, place, lacksExternalApps = false } = actor;
    const id = newId();
    const token = `aW50ZXJhY3Rpb246${randomBytes(48).toString('base64url')}`;
    const message = source && messagePayload(source, this.origin());
    const payload = { id, type, data, token, ...(message && { message }), ...contextPayload(actor, this.rules) };
    let settle!: (isInTime: boolean) => void;
    const answered = new Promise<boolean>((resolve) => (settle = resolve));
    const state = { isAnswered: false, followUpIds: [], sourceId: source?.id, createdAt: Date.now(), answered, settle };
    const interaction = { id, type, token, text, user, place, lacksExternalApps, payload, ...state };
    this.byToken.set(token, interaction);
    setTimeout(settle, FIRST_ANSWER_MS, false).unref();
    this.gateway.dispatch(payload, place.guildId);
    return interaction;
  }

  /** Handles an interaction's callback, which is its first answer. */
  answer(
    id: string,
    token: string,
    type: Answer,
    body: MessageBody & { choices?: unknown },
    uploads: Map<string, Upload>,
  ): void {
    const interaction = this.byToken.get(token);
    if (interaction?.id === id && interaction.isAnswered)
      throw new ApiError(400, 40060, 'Interaction has already been acknowledged.');
    if (interaction?.id !== id || Date.now() - interaction.createdAt > FIRST_ANSWER_MS)
      throw new ApiError(404, 10062, 'Unknown interaction');
    const isUpdate = type === Answer.UpdateMessage || type === Answer.DeferredMessageUpdate;
    const isSuggestion = type === Answer.ApplicationCommandAutocompleteResult;
    if (
      isSuggestion !== (interaction.type === Type.ApplicationCommandAutocomplete) ||
      (isUpdate && !interaction.sourceId)
    ) {
      throw invalidBody('this type of answer does not suit the interaction');
    }
    if (isSuggestion) interaction.choices = body.choices;
    if (type === Answer.UpdateMessage) {
      // Unlike an edit, an update with no list of files keeps none of the old ones.
      const attachments = body.attachments ?? [...uploads.keys()].map((id) => ({ id }));
      this.chat.edit(this.chat.get(interaction.sourceId), { ...body, attachments }, uploads);
    }
    if (isUpdate) interaction.originalId = interaction.sourceId;
    else if (!isSuggestion)
      interaction.originalId = this.create(
        interaction,
        body,
        uploads,
        type === Answer.DeferredChannelMessageWithSource,
      ).id;
    interaction.isAnswered = true;
    interaction.settle(true);
  }

  followUp(token: string, body: MessageBody, uploads: Map<string, Upload>): ChatMessage {
    const interaction = this.open(token);
    const original = this.chat.messages.get(interaction.originalId!);
    if (original?.isLoading) return this.chat.edit(original, body, uploads);
    if (!interaction.place.hasBot && interaction.followUpIds.length >= MAX_FOLLOW_UPS) {
      throw new ApiError(400, 40094, 'This interaction has hit the maximum number of follow up messages');
    }
    const message = this.create(interaction, body, uploads);
    interaction.followUpIds.push(message.id);
    return message;
  }

  /** A message that the token may read, edit or delete. */
  messageOf(token: string, id: string): ChatMessage {
    const { originalId, followUpIds } = this.open(token);
    return this.chat.get(id === '@original' ? originalId : [originalId, ...followUpIds].find((own) => own === id));
  }

  private run(actor: Actor, command: Command, data: object, text: string): Interaction {
    const { id, guild_id, type, name, integration_types: installs, contexts } = command;
    const { hasBot, guildId } = actor.place;
    const label = `${isOnMessages(command) ? '' : '/'}${name}`;
    const context = guildId ? InteractionContextType.Guild : InteractionContextType.BotDM;
    const isInstalled = hasBot || installs?.includes(ApplicationIntegrationType.UserInstall);
    if (!isInstalled || contexts?.includes(context) === false) throw new TypingError(`${label} is not available here.`);
    if (BigInt(command.default_member_permissions ?? 0) & ~permissionsOf(actor))
      throw new TypingError(
        `${actor.user.username} lacks the permission for ${label}. ${USERS[0].username} manages this server.`,
      );
    return this.send(actor, Type.ApplicationCommand, { id, guild_id, type, name, ...data }, text);
  }

  private open(token: string): Interaction {
    const interaction = this.byToken.get(token);
    if (!interaction?.isAnswered) throw new ApiError(404, 10015, 'Unknown Webhook');
    if (Date.now() - interaction.createdAt >= this.rules.tokenLifeMs)
      throw new ApiError(401, 50027, 'Invalid Webhook Token');
    return interaction;
  }

  private create(
    { id, type, user, text, place, lacksExternalApps }: Interaction,
    body: MessageBody,
    uploads: Map<string, Upload>,
    isLoading = false,
  ): ChatMessage {
    if (isLoading && (body.flags ?? 0) & ~MessageFlags.Ephemeral) throw invalidBody('a defer can only be ephemeral');
    const isForcedPrivate = lacksExternalApps && !place.hasBot;
    return this.chat.create(
      place.channelId,
      { id, type, user, text },
      (body.flags ?? 0) | (isForcedPrivate ? MessageFlags.Ephemeral : 0),
      isLoading ? undefined : body,
      uploads,
    );
  }
}
