// The kinds of message that Discord has and the sandbox's chat lacks, as fields to lay over a plain message.
// test/bot/verify-menu.test.ts checks them against the schemas from Discord's OpenAPI file.
import { MessageFlags, MessageType } from 'discord-api-types/v10';
import { SERVER, USERS, userPayload } from '../../src/sandbox/world.js';

const ID = '700000000000000001';
const TIME = '2026-01-01T00:00:00.000Z';
const reference = (type: number) => ({ type, channel_id: SERVER.channelId, message_id: ID });
const BLANK = {
  type: MessageType.Default,
  content: '',
  mentions: [],
  mention_roles: [],
  attachments: [],
  embeds: [],
  components: [],
  timestamp: TIME,
  edited_timestamp: null,
  flags: 0,
};
const whole = (content: string) => {
  const flags = { pinned: false, mention_everyone: false, tts: false };
  return { ...BLANK, ...flags, id: ID, channel_id: SERVER.channelId, author: userPayload(USERS[0]), content };
};

export const attachment = (url: string, filename: string, type: string) => {
  return { id: ID, filename, size: 8, url, proxy_url: url, content_type: type };
};

export const poll = (question: string, ...answers: string[]) => ({
  poll: {
    question: { text: question },
    answers: answers.map((text, i) => ({ answer_id: i + 1, poll_media: { text } })),
    expiry: TIME,
    allow_multiselect: false,
    layout_type: 1,
    results: { answer_counts: [{ id: 1, count: 2, me_voted: false }], is_finalized: false },
  },
});

export const forward = (fields: object) => ({
  flags: MessageFlags.HasSnapshot,
  message_reference: reference(1),
  message_snapshots: [{ message: { ...BLANK, ...fields } }],
});

/** A reply by default. A thread's first message also only refers to another. */
export const referring = (content: string, type = MessageType.Reply) => ({
  type,
  message_reference: reference(0),
  referenced_message: whole(content),
});

export const embed = (fields: object, type = 'rich') => ({ embeds: [{ type, ...fields }] });
export const field = (name: string, value: string) => ({ name, value, inline: false });

export const text = (content: string) => ({ type: 10, id: 1, content });
export const section = (content: string) => {
  const accessory = { type: 2, id: 2, style: 1, label: '0101', custom_id: 'x' };
  return { type: 9, id: 3, components: [text(content)], accessory };
};
export const file = (url: string, name: string | null, size: number | null) => {
  return { type: 13, id: 4, name, size, spoiler: false, file: { id: ID, url, proxy_url: url, attachment_id: ID } };
};
export const container = (...components: object[]) => {
  return { type: 17, id: 5, accent_color: null, spoiler: false, components };
};
export const card = (...components: object[]) => ({ flags: MessageFlags.IsComponentsV2, components });

export const STICKER = { sticker_items: [{ id: ID, name: '0011', format_type: 1 }] };
export const voice = (url: string) => ({
  flags: MessageFlags.IsVoiceMessage,
  attachments: [{ ...attachment(url, 'voice-message.ogg', 'audio/ogg'), duration_secs: 1.5, waveform: 'AAAA' }],
});
export const JOINED = { type: MessageType.UserJoin };
export const PINNED = { type: MessageType.ChannelPinnedMessage, message_reference: reference(0) };
export const CALL = { type: MessageType.Call, call: { participants: [USERS[0].id], ended_timestamp: null } };
export const POLL_RESULT = {
  type: MessageType.PollResult,
  message_reference: reference(0),
  ...embed({ fields: [field('poll_question_text', '0011'), field('total_votes', '1100')] }, 'poll_result'),
};

/** What other members can add to anyone's message. */
export const THREAD_AND_REACTION = {
  thread: {
    id: ID,
    type: 11,
    flags: 0,
    guild_id: SERVER.guildId,
    parent_id: SERVER.channelId,
    name: 'Talk',
    owner_id: USERS[1].id,
    thread_metadata: { archived: false, archive_timestamp: TIME, auto_archive_duration: 60, locked: false },
    message_count: 1,
    member_count: 1,
    total_message_sent: 1,
  },
  reactions: [
    {
      emoji: { id: null, name: '🎉' },
      count: 1,
      count_details: { burst: 0, normal: 1 },
      burst_colors: [],
      me_burst: false,
      me: false,
    },
  ],
};
