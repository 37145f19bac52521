import { sample, timing } from "../harness.ts";

// A pool of synthesiser voices; a new note takes a free voice or steals the quietest.
class Voice {
  note = 0;
  level = 0;
  peak = 0;
  rising = false;

  start(note: number, peak: number): void {
    this.note = note;
    this.peak = peak;
    this.rising = true;
  }

  get busy(): boolean {
    return this.rising || this.level > 0;
  }

  tick(): void {
    this.level = this.rising ? Math.min(this.peak, this.level + 48) : (this.level * 15) >> 4;
    if (this.level === this.peak) this.rising = false;
  }
}

const voices = Array.from({ length: 6 }, () => new Voice());
for (let n = 0; n < 60; n++) {
  const key = sample() >> 2;
  const velocity = 128 + (sample() >> 3);
  timing.high();
  if (key < 88) {
    const voice =
      voices.find((v) => v.note === key || !v.busy) ?? voices.reduce((quietest, v) => (v.level < quietest.level ? v : quietest));
    voice.start(key, velocity);
  }
  voices.forEach((voice) => voice.tick());
  const loudness = voices.reduce((sum, { level }) => sum + level, 0);
  timing.low();
  console.log(loudness);
}
