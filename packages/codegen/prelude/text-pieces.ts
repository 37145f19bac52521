// `split`. In an array, every piece has room for the whole text, so one that is only read is never made.
import { bounded, fault, initialize, newArray } from "./intrinsics.ts";
import { between, search } from "./text.ts";

/** @inline */
function mostPieces(text: string, separator: string, limit: number | undefined): number {
  const most = separator === "" ? text.length : text.length + 1;
  return limit === undefined ? most : Math.min(limit >>> 0, most);
}

function endOfPiece(text: string, separator: string, start: number): number {
  const found = separator === "" ? start + 1 : search(text, separator, start);
  return found < 0 ? text.length : Math.min(found, text.length);
}

/** @perCall */
export function split(text: string, separator: string, limit?: number): string[] {
  const pieces = newArray<string>(mostPieces(text, separator, limit));
  let count = 0;
  let start = 0;
  for (let i = 0; i < pieces.length && start <= text.length; i++) {
    const end = endOfPiece(text, separator, start);
    initialize(pieces[i], separator === "" ? text[i] : between(text, start, end));
    start = end + separator.length;
    count = i + 1;
  }
  initialize(pieces.length, count);
  return pieces;
}

/**
 * Stands in for the array, to the methods that only read one. An index into it calls `$item`.
 * @standsFor Array
 */
export class Pieces {
  constructor(
    private readonly text: string,
    private readonly separator: string,
    readonly length: number,
  ) {}

  /** @perCall */
  $item(index: number): string {
    const { text, separator } = this;
    if (!(index >= 0 && index < this.length) || index !== Math.trunc(index)) fault("index out of bounds");
    if (separator === "") return text[index];
    let start = 0;
    for (let i = 0; i < index; i++)
      start = Math.min(endOfPiece(text, separator, start) + separator.length, text.length);
    return between(text, start, endOfPiece(text, separator, start));
  }

  /** @perCall */
  join(glue = ","): string {
    let joined = "";
    for (let i = 0; i < this.length; i++) {
      joined = bounded(`${joined}${i > 0 ? glue : ""}${this.$item(i)}`, this.text.length + this.length * glue.length);
    }
    return joined;
  }
}

/** @perCall */
export function split$onlyRead(text: string, separator: string, limit?: number): Pieces {
  const most = mostPieces(text, separator, limit);
  let count = 0;
  for (let i = 0, start = 0; i < most && start <= text.length; i++) {
    start = endOfPiece(text, separator, start) + separator.length;
    count = i + 1;
  }
  return new Pieces(text, separator, count);
}
