import { isatty } from 'node:tty';
import { formatTime } from '../../tools/units.js';

const STDERR = 2;
const REDRAW_MS = 200;
const WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

/**
 * A progress bar on standard error. It is drawn only on a terminal, and only once the work has taken a noticeable time.
 */
export class ProgressBar {
  private readonly startedAt = Date.now();
  private drawnAt = this.startedAt;
  private readonly isShown: boolean;

  constructor(isWanted: boolean) {
    this.isShown = isWanted && isatty(STDERR);
  }

  reach(fraction: number | undefined): void {
    if (!this.isShown || fraction === undefined || Date.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = Date.now();
    const filled = Math.floor(Math.min(fraction, 1) * WIDTH);
    const seconds = (((this.drawnAt - this.startedAt) / 1000) * (1 - fraction)) / fraction;
    const left = fraction > 0 ? `  ${formatTime(seconds)} left` : '';
    process.stderr.write(
      `${CLEAR_LINE}${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${Math.floor(fraction * 100)}%${left}`,
    );
  }

  clear(): void {
    if (this.drawnAt > this.startedAt) process.stderr.write(CLEAR_LINE);
  }
}
