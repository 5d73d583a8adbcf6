// In the script, so that a host has one file to load, and a site without values has none.
const CSS = `
.remark-curl-values:not(:empty) {
  --_rule: color-mix(in srgb, currentColor 50%, transparent);
  display: block; margin-block: 1rem 0.25rem; font-size: 0.875em; overflow-wrap: anywhere;
}
.remark-curl-values:not(:empty) + *, .remark-curl-values + * > .vp-code-group:first-child {
  margin-block-start: 0 !important;
}
.remark-curl-values details { margin: 0; padding: 0; border: 0; background: none; }
.remark-curl-values summary {
  display: list-item; width: fit-content; margin: 0; padding-block: 0.125rem; cursor: pointer;
}
.remark-curl-values div {
  display: grid; grid-template-columns: repeat(auto-fill, minmax(min(14rem, 100%), 1fr));
  gap: 0.5rem; margin-block-start: 0.25rem;
}
.remark-curl-values div label { display: grid; align-content: end; }
.remark-curl-values div input, .remark-curl-values button {
  box-sizing: border-box; padding: 0.125rem 0.5rem; border: 1px solid var(--_rule);
  border-radius: 0.25rem; background: none; color: inherit; font: inherit;
}
/* Safari on a phone zooms in on smaller text. */
.remark-curl-values div input { width: 100%; min-height: 2rem; font: 1rem ui-monospace, monospace; }
.remark-curl-values button, .remark-curl-values p label { cursor: pointer; }
.remark-curl-values p input { margin: 0 0.375rem 0 0; appearance: auto; vertical-align: -0.1em; }
.remark-curl-values p {
  display: flex; flex-wrap: wrap; align-items: center; gap: 0.25rem 1rem;
  margin: 0.5rem 0 !important;
}
.remark-curl-values p:empty { margin: 0 !important; }
.remark-curl-values [role=status] { font-weight: 600; }
.remark-curl-values :focus-visible { outline: 2px solid; outline-offset: 1px; }
.remark-curl-value { border-radius: 0.125rem; background: color-mix(in srgb, currentColor 14%, transparent); }
.remark-curl-value, .remark-curl-value > span { color: inherit !important; }
.remark-curl-value[data-masked]::before { content: "••••••••"; }
.remark-curl-value[data-masked] > span { font-size: 0 !important; }
[data-remark-curl-removed] { display: none !important; }
@media print { .remark-curl-values { display: none !important; } }
`

let sheet: CSSStyleSheet | undefined

/** A content security policy allows such a sheet, and a router that swaps the head leaves it. */
export function adoptStyle(): void {
  if (sheet) return
  sheet = new CSSStyleSheet()
  sheet.replaceSync(CSS)
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet]
}
