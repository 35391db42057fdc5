// The choice of what a new tag starts from.

import "./editors.css";

import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Tag } from "../api/types";
import { ErrorNotice } from "../ui/feedback";
import { TextField } from "../ui/fields";
import { TEMPLATES, type Template } from "./templates";
import { templateHints, templateNames, templateQuestions, templateRules, text } from "./text";

interface QuestionProps {
  question: NonNullable<Template["question"]>;
  onAnswer(answer: string): void;
  onBack(): void;
}

function Question({ question: { key, example, accepts }, onAnswer, onBack }: QuestionProps) {
  const [typed, setTyped] = useState("");
  const [isRefused, setRefused] = useState(false);
  const submitted = (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
    if (accepts.test(typed.trim())) onAnswer(typed.trim());
    else setRefused(true);
  };
  return (
    <form class="card stack" onSubmit={submitted}>
      <h3>{templateNames[key]}</h3>
      <TextField
        label={templateQuestions[key]}
        placeholder={example}
        value={typed}
        aria-invalid={isRefused}
        spellcheck={false}
        autocapitalize="off"
        onChange={(next) => {
          setTyped(next);
          setRefused(false);
        }}
      />
      <ErrorNotice error={isRefused && templateRules[key]} />
      <div class="row">
        <button class="primary">{text.useTemplate}</button>
        <button type="button" onClick={onBack}>
          {text.back}
        </button>
      </div>
    </form>
  );
}

export function TemplatePicker({ onPick }: { onPick(tag: Pick<Tag, "name" | "script" | "type">): void }) {
  const [chosen, setChosen] = useState<Template>();
  const [root, hasChosen, id] = [useRef<HTMLDivElement>(null), useRef(false), useId()];
  useLayoutEffect(() => {
    // The button that had the focus is gone.
    if (hasChosen.current) root.current?.querySelector<HTMLElement>("input, button")?.focus();
    hasChosen.current = true;
  }, [chosen]);
  const pick = ({ key, type, question, script }: Template, answer = "") =>
    onPick({ name: question ? templateNames[key] : "", type, script: script(answer) });
  return (
    <div ref={root}>
      {chosen?.question ? (
        <Question
          question={chosen.question}
          onAnswer={(answer) => pick(chosen, answer)}
          onBack={() => setChosen(undefined)}
        />
      ) : (
        <div class="templates">
          {TEMPLATES.map((template) => (
            <div>
              <button
                type="button"
                aria-describedby={id + template.key}
                onClick={() => (template.question ? setChosen(template) : pick(template))}
              >
                {templateNames[template.key]}
              </button>
              <small id={id + template.key}>{templateHints[template.key]}</small>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
