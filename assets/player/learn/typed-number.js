// A number as a student might type it: 1.5, 1,5, 3/2, 1½ or 250,000.
import { decimal } from "../model/reading.js";

const PLACES = 6; // to which a fraction must come out

/** Each way to read it, written as the page writes numbers. "1,000" has two; nonsense has none. */
export function readings(typed) {
  const text = typed.trim().replace("−", "-").replace(/\s*½$/, ".5");
  const found = [];
  const [, sign, whole, tail = ""] = /^([+-]?)(?=[.,]?\d)(\d*)(?:[.,](\d*))?$/.exec(text) ?? [];
  if (/^[+-]?[1-9]\d{0,2}([, ]\d{3})+$/.test(text)) found.push([text.replace(/[, ]/g, ""), 0]);
  if (whole !== undefined) found.push([sign + whole + tail, tail.length]);
  const [, top, bottom] = /^([+-]?\d+)\s*\/\s*([1-9]\d*)$/.exec(text) ?? [];
  const scaled = top && BigInt(top) * 10n ** BigInt(PLACES);
  if (top && scaled % BigInt(bottom) === 0n) found.push([scaled / BigInt(bottom), PLACES]);
  return found.map(([digits, places]) => decimal(BigInt(digits), places));
}
