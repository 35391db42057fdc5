// The fields of a comparison: a trigger's own, or one of its conditions.

import "./editors.css";

import type { Comparison, Condition } from "../api/types";
import { VariableInput } from "../parameters/VariableInput";
import { Checkbox, Field, SelectField, TextField } from "../ui/fields";
import { LongSelect } from "./LongSelect";
import { text } from "./text";
import { SELECTOR, VALUE_OPS, opName } from "./triggers";

export interface Props<T> {
  value: T;
  disabled?: boolean;
  onChange(value: T): void;
}

/** A saved choice that would not be offered is still shown for what it is. */
const including = <T,>(choices: T[], chosen: T) =>
  choices.includes(chosen) ? choices : [...choices, chosen];

export const OpField = <T extends Comparison>({
  value,
  ops,
  disabled,
  onChange,
}: Props<T> & { ops: number[] }) => (
  <SelectField
    label={text.comparison}
    value={value.op ?? 0}
    options={including(ops, value.op ?? 0).map((op) => [op, opName(op)] as const)}
    disabled={disabled}
    onChange={(op) => onChange({ ...value, op })}
  />
);

interface ValueProps extends Props<string> {
  label: string;
  hint?: string;
  placeholder?: string;
  inputMode?: "decimal";
  /** Absent if it cannot hold variables. */
  variables?: string[];
}

export function ValueField({ label, hint, variables, inputMode, ...input }: ValueProps) {
  if (!variables) {
    return <TextField {...input} {...{ label, hint, inputMode }} spellcheck={false} autocapitalize="off" />;
  }
  return (
    <Field label={label} hint={hint}>
      {(ties) => <VariableInput {...input} ties={ties} title={label} variables={variables} />}
    </Field>
  );
}

export const Switches = <T extends Comparison>({
  value,
  isText,
  disabled,
  onChange,
}: Props<T> & { isText: boolean }) => (
  <>
    <Checkbox
      label={text.negate}
      checked={value.negate}
      disabled={disabled}
      onChange={(on) => onChange({ ...value, negate: on || undefined })}
    />
    {isText && (
      <Checkbox
        label={text.ignoreCase}
        checked={value.ignoreCase}
        disabled={disabled}
        onChange={(on) => onChange({ ...value, ignoreCase: on || undefined })}
      />
    )}
  </>
);

interface ConditionProps extends Props<Condition> {
  number: number;
  variables: string[];
  followsGtm: boolean;
  onRemove(): void;
}

export function ConditionFields({ number, variables, followsGtm, onRemove, ...props }: ConditionProps) {
  const { value: condition, disabled, onChange } = props;
  const offered = including(variables, condition.variable);
  return (
    <div class="condition stack tight" role="group" aria-label={text.condition(number)}>
      <div class="columns">
        <LongSelect
          label={text.variable}
          chosen={offered.indexOf(condition.variable)}
          labels={offered}
          disabled={disabled}
          onChange={(position) => onChange({ ...condition, variable: offered[position] })}
        />
        <OpField {...props} ops={followsGtm ? [...VALUE_OPS, SELECTOR] : VALUE_OPS} />
        <ValueField
          label={text.value}
          value={condition.value ?? ""}
          variables={followsGtm ? variables : undefined}
          disabled={disabled}
          onChange={(value) => onChange({ ...condition, value })}
        />
      </div>
      <div class="row">
        <Switches {...props} isText={condition.op != SELECTOR} />
        {(followsGtm || condition.atPageView) && (
          <Checkbox
            label={text.atPageView}
            checked={condition.atPageView}
            disabled={disabled}
            onChange={(on) => onChange({ ...condition, atPageView: on || undefined })}
          />
        )}
        <span class="grow" />
        {!disabled && (
          <button type="button" class="small" onClick={onRemove}>
            {text.removeCondition}
          </button>
        )}
      </div>
    </div>
  );
}
