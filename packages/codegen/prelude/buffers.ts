// An ArrayBuffer is a Uint8Array under another name. `nameOf` is the getter `name` of a typed array.
import { bytesPerItem } from "./intrinsics.ts";

// biome-ignore lint/suspicious/noShadowRestrictedNames: this is the board's ArrayBuffer.
export class ArrayBuffer {
  /** @inline */
  constructor(
    readonly bytes: Uint8Array,
    readonly byteLength: number,
  ) {}
}

/** @inline */
export function bufferOf(bytes: Uint8Array): ArrayBuffer {
  return new ArrayBuffer(bytes, bytes.length);
}

/**
 * `new Uint8Array(buffer)`.
 * @inline
 */
export function $bytesIn(buffer: ArrayBuffer): Uint8Array {
  return buffer.bytes;
}

/** @inline */
export function byteLengthOf(array: Uint8Array): number {
  return array.length * bytesPerItem(array);
}

/** @inline */
export function byteOffsetOf(_array: unknown): number {
  return 0;
}
