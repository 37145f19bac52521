import { initialize, itemAt, itemStillAt, newArray, store } from "./intrinsics.ts";

/** @perCall */
export function from<Item>(source: ArrayLike<Item>, transform?: (item: Item, index: number) => Item): Item[] {
  const items = newArray<Item>(source.length);
  for (let i = 0; i < items.length; i++)
    initialize(itemAt(items, i), transform ? transform(itemStillAt(source, i), i) : itemStillAt(source, i));
  return items;
}

/**
 * `Array.from({ length }, make)`.
 * @perCall
 */
export function $fillWith(length: number, make?: (item: undefined, index: number) => unknown): unknown[] {
  const items = newArray(length >= 1 ? Math.trunc(length) : 0);
  for (let i = 0; i < items.length; i++) initialize(itemAt(items, i), make?.(undefined, i));
  return items;
}

/**
 * `Uint8Array.from({ length }, make)` and its kin, once the array is made.
 * @perCall
 */
export function $fillTyped(items: number[], make?: (item: undefined, index: number) => number): void {
  for (let i = 0; i < items.length; i++) store(itemAt(items, i), make ? make(undefined, i) : Number.NaN);
}

/**
 * `new Array(length).fill(value)`.
 * @inline
 */
export function $filled<Item>(length: number, value: Item): Item[] {
  const items = newArray<Item>(length);
  for (let i = 0; i < items.length; i++) initialize(itemAt(items, i), value);
  return items;
}

/**
 * `Array(length).keys()`.
 * @perCall
 */
export function $indices(length: number): number[] {
  const indices = newArray<number>(length);
  for (let i = 0; i < indices.length; i++) initialize(itemAt(indices, i), i);
  return indices;
}
