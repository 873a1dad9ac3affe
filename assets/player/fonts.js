// @ts-check
// The fonts that styles/1-theme.css brings.

/** Text is measured as it is placed, so nothing is drawn before this resolves. */
export function fontsLoaded() {
  return Promise.allSettled([...document.fonts].map((font) => font.load()));
}

/** Their rules, for a picture that is saved without the page. */
export function fontRules() {
  const rules = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]);
  const faces = rules.filter((rule) => rule instanceof CSSFontFaceRule);
  const exact = "text { text-rendering: geometricPrecision; }";
  return [...faces.map((rule) => rule.cssText), exact].join("\n");
}
