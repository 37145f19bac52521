// Runs a kernel's image on a bare ATmega328P whose UART and ADC never make it wait, so that only its own work counts.
import { AVRIOPort, AVRTimer, avrInstruction, CPU, portDConfig, timer0Config } from "avr8js";

const FLASH_BYTES = 32_768;
const RAM_BYTES = 2048;
const RAM_START = 0x100;
const MOST_CYCLES = 80e6;
const REGISTER = { adcLow: 0x78, adcHigh: 0x79, adcControl: 0x7a, adcChannel: 0x7c, uartStatus: 0xc0, uartData: 0xc6 };
const UART_READY = 0x60;
const ADC_BUSY = 0x40;
const TEXT_CHANNEL = 1;
const TIMING_BIT = 1 << 2;
const JUMP_TO_SELF = 0xcfff;

export interface Run {
  readonly output: string;
  /** Those in which pin 2 was high. */
  readonly cycles: number;
  /** The deepest that it has been. */
  readonly stack: number;
}

/** Channel 1 gives the bytes of `text` and then zeros, and any other gives ten bits of noise. No compiler can fold them. */
function connectInputs(cpu: CPU, text: Uint8Array): void {
  let noise = 0x2545f491;
  let textAt = 0;
  const nextNoise = (): number => {
    noise = (Math.imul(noise, 1_664_525) + 1_013_904_223) >>> 0;
    return noise >>> 22;
  };
  cpu.readHooks[REGISTER.adcControl] = () => cpu.data[REGISTER.adcControl] & ~ADC_BUSY;
  cpu.readHooks[REGISTER.adcLow] = () => {
    const isText = (cpu.data[REGISTER.adcChannel] & 15) === TEXT_CHANNEL;
    const value = isText ? (text[textAt++] ?? 0) : nextNoise();
    cpu.data[REGISTER.adcHigh] = value >> 8;
    return value & 0xff;
  };
}

export function runImage(image: Uint8Array, staticRam: number, text: Uint8Array): Run {
  const flash = new Uint8Array(FLASH_BYTES);
  flash.set(image);
  const cpu = new CPU(new Uint16Array(flash.buffer), RAM_BYTES);
  new AVRTimer(cpu, timer0Config);
  connectInputs(cpu, text);

  let output = "";
  cpu.readHooks[REGISTER.uartStatus] = () => UART_READY;
  cpu.writeHooks[REGISTER.uartData] = (byte) => {
    output += String.fromCharCode(byte);
    return true;
  };

  let cycles = 0;
  let roseAt: number | undefined;
  new AVRIOPort(cpu, portDConfig).addListener((levels) => {
    if (levels & TIMING_BIT) roseAt ??= cpu.cycles;
    else if (roseAt !== undefined) [cycles, roseAt] = [cycles + cpu.cycles - roseAt, undefined];
  });

  const top = cpu.SP;
  let lowest = top;
  while (cpu.progMem[cpu.pc] !== JUMP_TO_SELF) {
    if (cpu.cycles > MOST_CYCLES) throw new Error(`It does not end. It printed ${JSON.stringify(output.slice(-60))}.`);
    const before = cpu.SP;
    avrInstruction(cpu);
    cpu.tick();
    // The stack pointer is set a byte at a time, so it is whole only after a call, a return, a push or a pop.
    if (cpu.SP !== before && Math.abs(cpu.SP - before) <= 2) lowest = Math.min(lowest, cpu.SP);
    if (lowest < RAM_START + staticRam) throw new Error("Its stack does not fit in RAM.");
  }
  return { output, cycles, stack: top - lowest };
}
