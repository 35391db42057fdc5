// A lookup table.

/** @param {{ input: unknown, rows: [unknown, unknown][] }} variable */
({ input, rows }) => new Map(rows.map(([key, value]) => [String(key), value])).get(String(input));
