import type { ArrayBuffer as Bytes } from "./buffers.ts";
import { bitsOfFloat, doubleFromHalves, fault, floatFromBits, halfOfDouble } from "./intrinsics.ts";

// biome-ignore lint/suspicious/noShadowRestrictedNames: this is the board's DataView.
export class DataView {
  readonly byteLength: number;

  /** @inline */
  constructor(
    readonly buffer: Bytes,
    readonly byteOffset = 0,
    byteLength?: number,
  ) {
    this.byteLength = byteLength ?? buffer.byteLength - byteOffset;
  }

  /** @inline */
  getInt8(offset: number): number {
    return (this.byte(offset) << 24) >> 24;
  }

  /** @inline */
  setInt8(offset: number, value: number): void {
    this.setUint8(offset, value);
  }

  /** @inline */
  getUint8(offset: number): number {
    return this.byte(offset);
  }

  /** @inline */
  setUint8(offset: number, value: number): void {
    this.buffer.bytes[this.indexOf(offset)] = value;
  }

  /** @inline */
  getInt16(offset: number, littleEndian?: boolean): number {
    return (this.getUint16(offset, littleEndian) << 16) >> 16;
  }

  /** @inline */
  setInt16(offset: number, value: number, littleEndian?: boolean): void {
    this.setUint16(offset, value, littleEndian);
  }

  getUint16(offset: number, littleEndian?: boolean): number {
    const [first, second] = [this.byte(offset), this.byte(offset + 1)];
    return littleEndian ? (second << 8) | first : (first << 8) | second;
  }

  setUint16(offset: number, value: number, littleEndian?: boolean): void {
    this.setUint8(littleEndian ? offset : offset + 1, value & 0xff);
    this.setUint8(littleEndian ? offset + 1 : offset, value >> 8);
  }

  /** @inline */
  getInt32(offset: number, littleEndian?: boolean): number {
    return this.getUint32(offset, littleEndian) | 0;
  }

  /** @inline */
  setInt32(offset: number, value: number, littleEndian?: boolean): void {
    this.setUint32(offset, value, littleEndian);
  }

  getUint32(offset: number, littleEndian?: boolean): number {
    const [first, second] = [this.getUint16(offset, littleEndian), this.getUint16(offset + 2, littleEndian)];
    return (littleEndian ? (second << 16) | first : (first << 16) | second) >>> 0;
  }

  setUint32(offset: number, value: number, littleEndian?: boolean): void {
    this.setUint16(littleEndian ? offset : offset + 2, value & 0xffff, littleEndian);
    this.setUint16(littleEndian ? offset + 2 : offset, value >> 16, littleEndian);
  }

  /** @inline */
  getFloat32(offset: number, littleEndian?: boolean): number {
    return floatFromBits(this.getUint32(offset, littleEndian));
  }

  /** @inline */
  setFloat32(offset: number, value: number, littleEndian?: boolean): void {
    this.setUint32(offset, bitsOfFloat(value), littleEndian);
  }

  /** @inline */
  getFloat64(offset: number, littleEndian?: boolean): number {
    const [first, second] = [this.getUint32(offset, littleEndian), this.getUint32(offset + 4, littleEndian)];
    return littleEndian ? doubleFromHalves(second, first) : doubleFromHalves(first, second);
  }

  /** @inline */
  setFloat64(offset: number, value: number, littleEndian?: boolean): void {
    this.setUint32(littleEndian ? offset + 4 : offset, halfOfDouble(value, "high"), littleEndian);
    this.setUint32(littleEndian ? offset : offset + 4, halfOfDouble(value, "low"), littleEndian);
  }

  /** @inline */
  private indexOf(offset: number): number {
    if (offset < 0 || offset >= this.byteLength) fault("an offset is outside the DataView");
    return this.byteOffset + offset;
  }

  /** @inline */
  private byte(offset: number): number {
    return this.buffer.bytes[this.indexOf(offset)];
  }
}
