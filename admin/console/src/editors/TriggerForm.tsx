// The fields of one trigger.

import "./editors.css";

import type { ComponentChildren } from "preact";
import { useMemo, useRef } from "preact/hooks";

import type { Condition, Trigger } from "../api/types";
import { SelectField, TextField } from "../ui/fields";
import { common } from "../ui/text";
import { withBuiltIns } from "./builtIns";
import { ConditionFields, OpField, type Props, Switches, ValueField } from "./ComparisonFields";
import { OptionsBelow, OptionsBeside } from "./RuleOptions";
import { ruleHints, ruleNames, valueLabels } from "./ruleText";
import { text } from "./text";
import { CONTAINS, GROUP, RULES, SELECTOR, VISIBLE, withRuleType } from "./triggers";

function RuleFields({
  variables,
  followsGtm,
  ...props
}: Props<Trigger> & { variables: string[]; followsGtm: boolean }) {
  const { value: trigger, disabled, onChange } = props;
  const rule = RULES[trigger.ruleType];
  if (!rule?.value) return null;
  const isClickedElement = rule.key == "click" && trigger.op == SELECTOR;
  const label = isClickedElement ? "selector" : trigger.unit == "pixels" ? "pixels" : rule.value;
  const takesList = followsGtm && rule.key == "scroll";
  const change = (fields: Partial<Trigger>) => onChange({ ...trigger, ...fields });
  return (
    <>
      <div class="stack tight">
        <div class="columns">
          {rule.ops && <OpField {...props} ops={rule.ops} />}
          <ValueField
            label={valueLabels[label]}
            variables={followsGtm && trigger.ruleType == VISIBLE ? variables : undefined}
            hint={rule.emptyMatchesAll ? text.emptyMatchesAll : takesList ? text.depthsHint : undefined}
            placeholder={isClickedElement ? "button.buy" : rule.example}
            value={trigger.value ?? ""}
            inputMode={rule.isNumber && !takesList ? "decimal" : undefined}
            disabled={disabled}
            onChange={(value) => change({ value })}
          />
          <OptionsBeside trigger={trigger} disabled={disabled} change={change} />
        </div>
        {rule.canNegate && (
          <div class="row">
            <Switches {...props} isText={!!rule.ops && !isClickedElement} />
          </div>
        )}
      </div>
      <OptionsBelow trigger={trigger} disabled={disabled} change={change} />
    </>
  );
}

interface FormProps extends Props<Trigger> {
  variables: string[];
  /** Whether the container has `settings.gtm`, which allows more. */
  followsGtm: boolean;
  /** Set for a trigger that is made for a group, since groups do not nest. */
  isMember?: boolean;
  /** Shown below the rule. */
  children?: ComponentChildren;
}

export function TriggerForm({ variables, followsGtm, isMember, children, ...props }: FormProps) {
  const { value: trigger, disabled, onChange } = props;
  const { conditions = [] } = trigger;
  const rule = RULES[trigger.ruleType];
  const types = [...RULES.keys()].filter((ruleType) => !isMember || ruleType != GROUP);
  const all = useMemo(() => withBuiltIns(variables), [variables]);
  const adder = useRef<HTMLButtonElement>(null);
  const setConditions = (next: Condition[]) =>
    onChange({ ...trigger, conditions: next.length ? next : undefined });
  return (
    <div class="stack">
      <div class="columns">
        <TextField
          label={common.name}
          value={trigger.name}
          required
          maxLength={200}
          disabled={disabled}
          onChange={(name) => onChange({ ...trigger, name })}
        />
        <SelectField
          label={text.firesOn}
          hint={rule && ruleHints[rule.key]}
          value={trigger.ruleType}
          options={types.map((ruleType) => [ruleType, ruleNames[RULES[ruleType].key]] as const)}
          disabled={disabled}
          onChange={(ruleType) => onChange(withRuleType(trigger, ruleType))}
        />
      </div>
      <RuleFields {...props} variables={all} followsGtm={followsGtm} />
      {children}
      {(!disabled || conditions.length > 0) && (
        <fieldset class="stack tight">
          <legend>{text.conditions}</legend>
          <small>{text.conditionsHint}</small>
          {conditions.map((condition, index) => (
            <ConditionFields
              number={index + 1}
              value={condition}
              variables={all}
              followsGtm={followsGtm}
              disabled={disabled}
              onChange={(changed) => setConditions(conditions.with(index, changed))}
              onRemove={() => {
                setConditions(conditions.toSpliced(index, 1));
                adder.current?.focus();
              }}
            />
          ))}
          {!disabled && (
            <div>
              <button
                ref={adder}
                type="button"
                onClick={() =>
                  setConditions([...conditions, { variable: "Page Path", op: CONTAINS, value: "" }])
                }
              >
                {text.addCondition}
              </button>
            </div>
          )}
        </fieldset>
      )}
    </div>
  );
}
