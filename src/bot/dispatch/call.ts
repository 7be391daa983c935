import {
  ApplicationIntegrationType,
  DiscordAPIError,
  MessageFlags,
  RESTJSONErrorCodes,
  type ButtonInteraction,
  type ChatInputCommandInteraction,
  type MessageContextMenuCommandInteraction,
} from 'discord.js';
import type { Log } from '../../infra/log.js';
import { MIB, type Uplink } from '../../jobs/limits.js';
import { editOf, hasFile, replyOf, updateOf, type View } from './payload.js';
import type { Services } from './services.js';

const flagsOf = (isPrivate: boolean): MessageFlags.Ephemeral | undefined =>
  isPrivate ? MessageFlags.Ephemeral : undefined;

type Answerable = ChatInputCommandInteraction | MessageContextMenuCommandInteraction | ButtonInteraction;

/** The user has already been told that this could not be done in time. */
export class TooLate extends Error {}

/** Another bot with the same token has answered the interaction, and this one must do no more about it. */
export class AnsweredElsewhere extends Error {}

/** One command or button press, and the ways to answer it. */
export class Call<I extends Answerable = Answerable> {
  private firstAnswer: 'due' | 'begun' | 'apology' = 'due';

  constructor(
    readonly interaction: I,
    readonly services: Services,
    readonly log: Log,
    /** Whether new messages are for the user alone. */
    readonly isPrivate: boolean,
    /** The command as it was typed. */
    readonly label: string,
  ) {}

  get userId(): string {
    return this.interaction.user.id;
  }

  get uplink(): Uplink {
    const { attachmentSizeLimit, authorizingIntegrationOwners: owners } = this.interaction;
    return {
      uploadLimit: attachmentSizeLimit || 10 * MIB,
      isMember: owners[ApplicationIntegrationType.GuildInstall] !== undefined,
    };
  }

  /** Answers with a new message. No upload comes before the first answer, which is due in 3 s. */
  async reply(view: View, isPrivate: boolean = this.isPrivate): Promise<void> {
    if (!hasFile(view)) return this.answer(() => this.interaction.reply(replyOf(view, isPrivate)));
    await this.deferReply(isPrivate);
    await this.edit(view);
  }

  /** Answers a button by rewriting its message, which keeps any files. */
  update(this: Call<ButtonInteraction>, view: View): Promise<void> {
    return this.answer(() => this.interaction.update(updateOf(view, this.interaction.message)));
  }

  /** Promises a new message, which `edit` fills. */
  deferReply(isPrivate: boolean): Promise<void> {
    return this.answer(() => this.interaction.deferReply({ flags: flagsOf(isPrivate) }));
  }

  /** Promises to `edit` the button's message. */
  deferUpdate(this: Call<ButtonInteraction>): Promise<void> {
    return this.answer(() => this.interaction.deferUpdate());
  }

  /** Sends `view` as the first answer, unless the handler has begun one. The handler's own answer then throws TooLate. */
  async apologise(view: View): Promise<void> {
    if (this.firstAnswer !== 'due') return;
    const sent = this.reply(view, true);
    this.firstAnswer = 'apology';
    await sent;
  }

  get hasApologised(): boolean {
    return this.firstAnswer === 'apology';
  }

  /** Rewrites the answer, files included. */
  async edit(view: View): Promise<void> {
    await this.interaction.editReply(editOf(view));
  }

  /** Returns the new message's id. */
  async followUp(view: View, isPrivate: boolean): Promise<string> {
    return (await this.interaction.followUp(replyOf(view, isPrivate))).id;
  }

  /** Lets `work` go on unawaited. If it fails, that is logged and the user is not told. */
  inBackground(work: Promise<unknown>, what: string): void {
    work.catch((err: unknown) => this.log.warn({ err }, `Could not ${what}`));
  }

  private async answer(send: () => Promise<unknown>): Promise<void> {
    if (this.hasApologised) throw new TooLate();
    this.firstAnswer = 'begun';
    await send().catch((error: unknown) => {
      if (
        !(error instanceof DiscordAPIError) ||
        error.code !== RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged
      )
        throw error;
      if (!this.services.firstAnswers.mayHaveLanded(this.interaction.id)) throw new AnsweredElsewhere();
      // discord.js repeats a request that landed but got a 5xx, and Discord then refuses the second.
      this.interaction.replied = true;
    });
  }
}
