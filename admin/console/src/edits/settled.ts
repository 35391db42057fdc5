// Puts off work until the user has stopped typing.

import { useEffect, useState } from "preact/hooks";

/** The value as it was when it last stayed the same for `pauseMs`. */
export function useSettled<T>(value: T, pauseMs: number) {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), pauseMs);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
