import { byteAt } from "./intrinsics.ts";
import { wholePosition } from "./positions.ts";

/**
 * `text.charCodeAt(position)` where the program is ready for `NaN`.
 * @inline
 */
export function $codeOrNaN(text: string, position = 0): number {
  const index = wholePosition(position);
  return index >= 0 && index < text.length ? byteAt(text, index) : Number.NaN;
}
