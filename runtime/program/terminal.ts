import type { Progress } from "../system/progress.js";

/** Work that ends sooner shows no bar. */
const QUIET_MS = 400;
const REDRAW_MS = 80;
const BAR_WIDTH = 24;

/** A progress bar on standard error, if that is a terminal. Text goes through it, so that the two never mix. */
class Terminal implements Progress {
  private nextDraw = performance.now() + QUIET_MS;
  private drawn = false;

  step(label: string, done: number, total: number | undefined): void {
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    const filled = total ? Math.round(BAR_WIDTH * Math.min(1, done / total)) : 0;
    const bar = total ? `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${done}/${total}` : `${done}`;
    process.stderr.write(`\r${`${label} ${bar}`.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.drawn = true;
  }

  notice(message: string): void {
    this.err(`${message}\n`);
  }

  /** Removes the bar. */
  clear(): void {
    if (this.drawn) process.stderr.write("\r\x1b[K");
    this.drawn = false;
  }

  /** Writes a result. */
  out(text: string | Uint8Array): void {
    if (text.length === 0) return;
    if (process.stdout.isTTY) this.clear();
    process.stdout.write(text);
  }

  /** Writes a diagnostic. */
  err(text: string): void {
    if (text.length === 0) return;
    this.clear();
    process.stderr.write(text);
  }

  /** Waits for a slow reader, so that unread output does not pile up in memory. */
  async drained(): Promise<void> {
    for (const stream of [process.stdout, process.stderr]) {
      if (stream.writableNeedDrain) await new Promise((resolve) => stream.once("drain", resolve));
    }
  }
}

export const terminal = new Terminal();
