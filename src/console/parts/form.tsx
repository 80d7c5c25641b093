import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';

/** A form that the page itself sends. */
export function Form(props: { className?: string; onSubmit: () => void; children: ReactNode }): ReactNode {
  return (
    <form
      className={props.className}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        props.onSubmit();
      }}
    >
      {props.children}
    </form>
  );
}

const pauseMillis = 250;

/** Reports its text when the typing pauses. */
export function SearchBox(props: {
  label: string;
  value?: string;
  onSearch: (text: string) => void;
}): ReactNode {
  const { label, value = '', onSearch } = props;
  const [typed, setTyped] = useState<string>();
  const search = useEffectEvent(onSearch);
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => search(typed.trim()), pauseMillis);
    return () => clearTimeout(timer);
  }, [typed]);
  // The address can also change by itself, as with the back button.
  useEffect(() => setTyped((text) => (text?.trim() === value ? text : undefined)), [value]);
  return (
    <input
      type="search"
      className="search"
      aria-label={label}
      placeholder={label}
      maxLength={200}
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
    />
  );
}

interface ChoiceProps {
  label: string;
  value: string | undefined;
  /** Names by value. */
  choices: Record<string, string>;
  onChoose: (value: string) => void;
}

export function Choice({ label, value = '', choices, onChoose }: ChoiceProps): ReactNode {
  return (
    <label className="field">
      {label}
      <select value={value} onChange={(event) => onChoose(event.target.value)}>
        {Object.entries(choices).map(([each, name]) => (
          <option key={each} value={each}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}
