// Narrowing a list that is already loaded. These also stand in dialogs, so they leave the URL alone.

/** The values in a piece of JSON, however deep, without its keys. */
export const wordsIn = (value: unknown): string =>
  value && typeof value == "object" ? Object.values(value).map(wordsIn).join("\n") : String(value ?? "");

/** Tells whether a text has every word of `search`, in any letter case. */
export function matcher(search: string) {
  const wanted = search.toLowerCase().match(/\S+/g) ?? [];
  return (text: string) => {
    const lower = wanted.length ? text.toLowerCase() : "";
    return wanted.every((word) => lower.includes(word));
  };
}

interface SearchProps {
  label: string;
  value: string;
  onChange(value: string): void;
}

export const Search = ({ label, value, onChange }: SearchProps) => (
  <input
    class="search"
    type="search"
    aria-label={label}
    placeholder={label}
    value={value}
    onInput={(event) => onChange(event.currentTarget.value)}
    // In a dialog's form, Enter would roll back or publish.
    onKeyDown={(event) => event.key == "Enter" && event.preventDefault()}
  />
);

interface ChoicesProps<T> {
  label: string;
  value?: T;
  options: [value: T, title: string, count: number][];
  onChange(value?: T): void;
}

/** At most one is pressed, and pressing it again lets it go. */
export const Choices = <T,>({ label, value, options, onChange }: ChoicesProps<T>) => (
  <div class="release-choices" role="group" aria-label={label}>
    {options.map(([option, title, count]) => (
      <button
        type="button"
        class="small"
        aria-pressed={option == value}
        onClick={() => onChange(option == value ? undefined : option)}
      >
        {title} <strong>{count}</strong>
      </button>
    ))}
  </div>
);
