// A condition with variables on both sides. The ops are numbered as in a trigger.

/** @param {{ left: unknown, right: unknown, op: number, flags: string }} condition */
({ left, right, op, flags }) => {
  if (op > 6) {
    const [one, other] = [Number(left), Number(right)];
    return [one < other, one <= other, one > other, one >= other][op - 7];
  }
  const [text, part] = [String(left), String(right)];
  if (op == 6) return RegExp(part, flags).test(text);
  return [text == part, text.includes(part), text.startsWith(part), text.endsWith(part)][op - 1];
};
