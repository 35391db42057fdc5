// Waits for a condition, with a deadline.

import { setTimeout as pause } from "node:timers/promises";

export const DEADLINE_MS = 20_000;

/** Repeats `assertion` until it passes, and throws its last failure at the deadline. */
export async function eventually(assertion) {
  const deadline = Date.now() + DEADLINE_MS;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(10);
    }
  }
}
