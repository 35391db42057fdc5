// The panel's looks. An important rule on the host outranks all of the page's, and no length is in rem.

export const PANEL_STYLE = `
:host { all: initial !important; display: contents !important; }
:host::before, :host::after { content: none !important; }
* { box-sizing: border-box; }
[hidden] { display: none; }
.dock {
  position: fixed; inset: auto 12px 12px auto; z-index: 2147483647;
  display: grid; grid: auto-flow minmax(0, auto) / minmax(0, 1fr); align-content: end; gap: 8px;
  width: min(420px, 100vw - 24px); height: min(640px, 100% - 24px); pointer-events: none;
  margin: 0; padding: 0; border: 0; overflow: visible; background: none;
  color: #e9ecf2; color-scheme: dark; direction: ltr;
  font: 13px/1.45 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
section {
  display: flex; flex-direction: column; max-width: 100%; overflow: hidden; pointer-events: auto;
  border: 1px solid #495266; border-radius: 12px; background: #181c25;
  box-shadow: 0 10px 30px #0005;
}
section:has(> [hidden]) { justify-self: end; }
header { display: flex; flex: none; flex-wrap: wrap; align-items: center; gap: 2px 8px; padding: 10px 10px 10px 14px; background: #232937; }
.title { display: flex; flex: 1; flex-wrap: wrap; align-items: center; gap: 1px 8px; min-width: 0; }
.product { width: 100%; color: #a6b0c3; font-size: 11px; }
.advertiser { overflow: hidden; font-size: 14px; font-weight: 600; text-overflow: ellipsis; white-space: nowrap; }
.target { padding: 1px 7px; border-radius: 6px; background: #2f4272; color: #d3e0ff; font-size: 11px; }
.version { width: 100%; color: #a6b0c3; font: 11px/1.45 ui-monospace, Menlo, Consolas, monospace; }
[aria-expanded="false"] ~ .version { display: none; }
button {
  flex: none; height: 32px; padding: 0 11px; border: 1px solid #495266; border-radius: 8px;
  background: none; color: inherit; font: inherit; cursor: pointer;
}
button:hover, summary:hover { background: #ffffff12; }
:focus-visible { outline: 2px solid #8fb2ff; outline-offset: -2px; }
.collapse { display: grid; place-items: center; width: 32px; padding: 0; }
.collapse::before, summary::before {
  content: ""; flex: none; width: 6px; height: 6px; border: solid #a6b0c3; border-width: 0 2px 2px 0;
  transform: translateY(-2px) rotate(45deg);
}
.collapse[aria-expanded="false"]::before { transform: translateY(2px) rotate(225deg); }
details:not([open]) > summary::before { transform: rotate(-45deg); }
.events { overflow-y: auto; overscroll-behavior: contain; scrollbar-width: thin; }
details { border-top: 1px solid #2f3646; }
summary { display: flex; align-items: center; gap: 8px; padding: 9px 14px; list-style: none; cursor: pointer; }
summary::-webkit-details-marker { display: none; }
.label { flex: 1; min-width: 72px; overflow: hidden; font-weight: 600; text-overflow: ellipsis; white-space: nowrap; }
[open] .label { white-space: normal; overflow-wrap: anywhere; }
.counts { display: flex; flex-wrap: wrap; justify-content: flex-end; gap: 4px; }
.count { padding: 1px 7px; border-radius: 10px; background: var(--tint); color: var(--ink); font-size: 11px; white-space: nowrap; }
.time { flex: none; color: #a6b0c3; font-size: 11px; font-variant-numeric: tabular-nums; }
.fired { --ink: #72dfa4; --tint: #173a2a; }
.threw { --ink: #ff9d97; --tint: #492225; }
.waiting { --ink: #f5cd6e; --tint: #403416; }
.skipped { --ink: #a6b0c3; }
ul { margin: 0; padding: 0 14px 8px 30px; list-style: none; }
.tag { position: relative; display: grid; grid-template-columns: minmax(0, 1fr) auto; column-gap: 12px; padding: 5px 0; }
.tag::before { content: ""; position: absolute; top: 11px; left: -16px; width: 7px; height: 7px; border-radius: 50%; background: var(--ink); }
.tag.skipped::before { background: #5d677c; }
.name, .reason { overflow-wrap: anywhere; }
.state { color: var(--ink); font-size: 12px; }
.reason { grid-column: 1 / -1; margin: 1px 0 0; color: #a6b0c3; font-size: 12px; }
.threw .reason { color: var(--ink); font-family: ui-monospace, Menlo, Consolas, monospace; }
.note { color: #a6b0c3; }
@media (max-width: 480px) { .dock { inset: auto 8px 8px; width: auto; height: 60%; } }
@media (pointer: coarse) { button { height: 40px; } .collapse { width: 40px; } summary { padding-block: 12px; } }
@media print { .dock { display: none; } }
`;
