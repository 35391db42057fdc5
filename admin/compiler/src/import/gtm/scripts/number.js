// A value as GTM compares it with a number.

/** @param {{ value: unknown }} variable */
({ value }) => Number(value);
