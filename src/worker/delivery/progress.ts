/** How far a run has come, and how long the rest should take at its pace so far. */
export class Progress {
  fraction = 0;
  private first: { fraction: number; time: number } | undefined;

  reach(fraction: number): void {
    if (!this.first || fraction < this.fraction) this.first = { fraction, time: Date.now() };
    // The last upload is still to come when all has been made.
    this.fraction = Math.min(fraction, 0.99);
  }

  get secondsLeft(): number | undefined {
    if (!this.first || this.fraction <= this.first.fraction) return undefined;
    const seconds = (Date.now() - this.first.time) / 1000;
    return (seconds * (1 - this.fraction)) / (this.fraction - this.first.fraction);
  }
}
