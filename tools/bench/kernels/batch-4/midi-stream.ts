import { sample, timing } from "../harness.ts";

// A MIDI receiver with running status, which tracks the notes that sound.
class MidiIn {
  readonly sounding = new Uint8Array(128);
  messages = 0;
  bend = 0;
  private status = 0;
  private first: number | undefined;

  feed(byte: number): void {
    if (byte >= 0xf8) return;
    if (byte & 0x80) {
      this.status = byte < 0xf0 ? byte & 0xf0 : 0;
      this.first = undefined;
    } else if (this.status === 0xc0 || this.status === 0xd0) {
      this.messages++;
    } else if (this.status !== 0) {
      if (this.first === undefined) {
        this.first = byte;
        return;
      }
      if (this.status === 0x90) this.sounding[this.first] = byte;
      else if (this.status === 0x80) this.sounding[this.first] = 0;
      else if (this.status === 0xe0) this.bend = ((byte << 7) | this.first) - 8192;
      this.messages++;
      this.first = undefined;
    }
  }
}

const stream = Uint8Array.from({ length: 240 }, () => {
  const value = sample();
  return value < 256 ? value | 0x80 : value & 0x7f;
});
const midi = new MidiIn();
timing.high();
for (const byte of stream) midi.feed(byte);
timing.low();
console.log(`${midi.messages} ${midi.bend}`);
midi.sounding.forEach((velocity, note) => {
  if (velocity > 0) console.log(`${note} ${velocity}`);
});
