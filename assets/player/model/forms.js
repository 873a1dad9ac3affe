// @ts-check
// Routine events are sent as a form and the numbers that fill it. See Form in viz/schema.py.
import { signed } from "../dom.js";

const HOLE = /^(.?)\{(\d+)\}$/;

/**
 * A copy of a part of a form, with the k-th number in place of each {k}.
 * @param {any} part
 * @param {import("schema").Filling} numbers
 * @returns {any}
 */
export function filled(part, numbers) {
  if (typeof part === "string") {
    const [, prefix, k] = HOLE.exec(part) ?? [];
    if (k === undefined) return part;
    return prefix ? prefix + signed(numbers[Number(k)]) : numbers[Number(k)];
  }
  if (Array.isArray(part)) return part.map((inner) => filled(inner, numbers));
  if (part === null || typeof part !== "object") return part;
  /** @type {Record<string, unknown>} */
  const whole = {};
  for (const key in part) whole[key] = filled(part[key], numbers);
  return whole;
}
