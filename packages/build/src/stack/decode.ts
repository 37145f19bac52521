/** An AVR instruction, reduced to its effect on control flow, the stack pointer and registers. Addresses are in bytes. */
export type Effect =
  | { readonly op: "jump" | "call" | "branch"; readonly target: number }
  | { readonly op: "skip" | "return" | "returnFromInterrupt" | "jumpToZ" | "callZ" | "enableInterrupts" | "push" }
  | { readonly op: "pop" | "writeStatus" | "setTopBit"; readonly register: number }
  | { readonly op: "readStackPointer" | "writeStackPointer"; readonly register: number; readonly half: "low" | "high" }
  | { readonly op: "load"; readonly register: number; readonly value: number }
  | { readonly op: "move"; readonly register: number; readonly from: number; readonly count: number }
  | { readonly op: "addWord" | "addByte"; readonly register: number; readonly value: number }
  | Arithmetic
  | { readonly op: "other"; readonly writes: readonly number[] };

export interface Arithmetic {
  readonly op: "arithmetic";
  readonly register: number;
  readonly sign: 1 | -1;
  readonly withCarry: boolean;
  readonly operand: { readonly register: number } | { readonly value: number };
}

export type Instruction = Effect & { readonly size: number };

const STACK_POINTER_PORTS: Readonly<Record<number, "low" | "high">> = { 61: "low", 62: "high" };
const STATUS_PORT = 63;
const IO_IN_DATA_SPACE = 0x20;
/** The pointer register that a load or store steps, by the low four bits of its opcode. */
const STEPPED_POINTER: Readonly<Record<number, number>> = { 1: 30, 2: 30, 5: 30, 7: 30, 9: 28, 10: 28, 13: 26, 14: 26 };
const WITHOUT_OPERANDS = new Map<number, Effect>([
  [0x9508, { op: "return" }], // ret
  [0x9518, { op: "returnFromInterrupt" }], // reti
  [0x9409, { op: "jumpToZ" }], // ijmp
  [0x9419, { op: "jumpToZ" }], // eijmp
  [0x9509, { op: "callZ" }], // icall
  [0x9519, { op: "callZ" }], // eicall
  [0x9478, { op: "enableInterrupts" }], // sei
  [0x95c8, { op: "other", writes: [0] }], // lpm
  [0x95d8, { op: "other", writes: [0] }], // elpm
]);

/** Decodes by the opcodes of the AVR Instruction Set Manual. */
export function decode(text: Buffer, address: number): Instruction {
  const word = text.readUInt16LE(address);
  const isLong = (word & 0xfe0c) === 0x940c || (word & 0xfc0f) === 0x9000;
  const effect = isLong
    ? decodeLong(word, text.readUInt16LE(address + 2))
    : decodeShort(word, address + 2, text.length);
  return { ...effect, size: isLong ? 4 : 2 };
}

function decodeLong(word: number, operand: number): Effect {
  const register = (word >> 4) & 31;
  if (word & 0x0400) {
    const target = 2 * ((register << 17) | ((word & 1) << 16) | operand);
    return { op: word & 2 ? "call" : "jump", target };
  }
  return portAccess(operand - IO_IN_DATA_SPACE, register, (word & 0x0200) !== 0);
}

function decodeShort(word: number, next: number, textBytes: number): Effect {
  const is = (mask: number, opcode: number): boolean => (word & mask) === opcode;
  const register = (word >> 4) & 31;
  const source = (word & 15) | ((word >> 5) & 16);
  const upper = register | 16;
  const immediate = (word & 15) | ((word >> 4) & 0xf0);
  const writes = (...registers: number[]): Effect => ({ op: "other", writes: registers });

  const single = WITHOUT_OPERANDS.get(word);
  if (single) return single;
  if (is(0xe000, 0xc000)) {
    // On chips with 8 KiB of flash, a relative jump may wrap around the end.
    const reach = next + 2 * ((word << 20) >> 20);
    return { op: word & 0x1000 ? "call" : "jump", target: textBytes <= 0x2000 ? reach & 0x1fff : reach };
  }
  if (is(0xf800, 0xf000)) return { op: "branch", target: next + 2 * ((word << 22) >> 25) };
  if (is(0xfc00, 0x1000) || is(0xfc00, 0xfc00) || is(0xfd00, 0x9900)) return { op: "skip" }; // cpse, sbrc/s, sbic/s
  if (is(0xfe0f, 0x920f)) return { op: "push" };
  if (is(0xfe0f, 0x900f)) return { op: "pop", register };
  if (is(0xf000, 0xb000)) return portAccess((word & 15) | ((word >> 5) & 0x30), register, (word & 0x0800) !== 0);
  if (is(0xf000, 0xe000)) return { op: "load", register: upper, value: immediate };
  if (is(0xfc00, 0x2400) && register === source) return { op: "load", register, value: 0 }; // clr
  if (is(0xfc00, 0x2c00)) return { op: "move", register, from: source, count: 1 };
  if (is(0xff00, 0x0100)) return { op: "move", register: 2 * (register & 15), from: 2 * (word & 15), count: 2 };
  if (is(0xfe00, 0x9600)) {
    const value = (word & 15) | ((word >> 2) & 0x30);
    return { op: "addWord", register: 24 + 2 * (register & 3), value: word & 0x0100 ? -value : value }; // adiw, sbiw
  }
  if (is(0xe000, 0x4000)) {
    return { op: "arithmetic", register: upper, sign: -1, withCarry: !(word & 0x1000), operand: { value: immediate } };
  }
  if (is(0xe800, 0x0800)) {
    const adds = (word & 0x0400) !== 0; // add and adc, or else sbc and sub
    const withCarry = adds === ((word & 0x1000) !== 0);
    return { op: "arithmetic", register, sign: adds ? 1 : -1, withCarry, operand: { register: source } };
  }
  if (is(0xfc00, 0x9c00) || is(0xfe00, 0x0200)) return writes(0, 1); // multiplications
  if (is(0xf800, 0x6800)) return { op: "setTopBit", register: upper }; // ori
  if (is(0xe000, 0x6000)) return writes(upper); // ori, andi
  if (is(0xfc00, 0x9000)) {
    const pointer = STEPPED_POINTER[word & 15];
    return writes(...(word & 0x0200 ? [] : [register]), ...(pointer ? [pointer, pointer + 1] : []));
  }
  if (is(0xfe0f, 0x9403)) return { op: "addByte", register, value: 1 }; // inc
  if (is(0xfe0f, 0x940a)) return { op: "addByte", register, value: -1 }; // dec
  // and, eor, or; ldd; bld; com, neg, swap and the shifts
  const changesRegister = is(0xf000, 0x2000) || is(0xd200, 0x8000) || is(0xfe00, 0xf800) || is(0xfe08, 0x9400);
  return changesRegister ? writes(register) : writes();
}

function portAccess(port: number, register: number, isWrite: boolean): Effect {
  const half = STACK_POINTER_PORTS[port];
  if (half) return { op: isWrite ? "writeStackPointer" : "readStackPointer", register, half };
  if (port === STATUS_PORT && isWrite) return { op: "writeStatus", register };
  return { op: "other", writes: isWrite ? [] : [register] };
}
