// Everything that relies on how discord.js works inside. Its public interface offers none of this.
// test/bot/internals.test.ts fails, and names the member, if an upgrade moves one.
import { Events, Status, type Client, type GatewayDispatchPayload, type Interaction } from 'discord.js';

/** Has discord.js read a packet. It may throw, or skip a kind of interaction that it does not know. */
export type ReadPacket = () => Interaction | undefined;

/** discord.js holds events back until the last shard is ready, to fill its caches first. This bot has no caches. */
export function stopHoldingEvents(client: Client): void {
  client.ws.status = Status.Ready;
}

/**
 * Gives each packet to `onPacket` in place of discord.js, which would read it where nothing can catch a throw.
 * discord.js sees the packet only if `read` is called.
 */
export function interceptPackets(
  client: Client,
  onPacket: (packet: GatewayDispatchPayload, read: ReadPacket) => void,
): void {
  if (typeof client.ws['handlePacket'] !== 'function')
    throw new Error('This version of discord.js has no client.ws.handlePacket, which Shiftbot needs');
  const handlePacket = client.ws['handlePacket'].bind(client.ws);
  const built: Interaction[] = [];
  client.on(Events.InteractionCreate, (interaction) => built.push(interaction));
  client.ws['handlePacket'] = (packet: GatewayDispatchPayload, shard): boolean => {
    onPacket(packet, () => {
      handlePacket(packet, shard);
      return built.pop();
    });
    return true;
  };
}

/** Makes a shard's next connection a new login at the main gateway, where it would have resumed at its resume host. */
export function forgetSession(client: Client, shardId: number): void {
  const shard = client.ws.shards.get(shardId);
  if (shard) shard['sessionInfo'] = null;
}
