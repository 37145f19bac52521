import type { Random } from "fast-check";
import type { Interval } from "./code.ts";

/** A weight, where `false` is none, and how to make the thing. It may give `undefined` when it does not apply. */
export type Option<Made> = readonly [weight: number | false, make: () => Made | undefined];

const EDGES = [7, 8, 15, 16, 24, 31, 32, 33, 40, 48, 52].flatMap((bits) => [2 ** bits, -(2 ** bits)]);

export class Dice {
  constructor(private readonly random: Random) {}

  between(lo: number, hi: number): number {
    return lo + Math.floor(this.random.nextDouble() * (hi - lo + 1));
  }

  chance(probability: number): boolean {
    return this.random.nextDouble() < probability;
  }

  pick<const Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  several<Item>(fewest: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(fewest, most) }, (_, index) => make(index));
  }

  /** Draws by weight until an option applies. */
  choose<Made>(...options: Option<Made>[]): Made {
    let left = options.filter(([weight]) => weight);
    while (left.length > 0) {
      let ticket = this.random.nextDouble() * left.reduce((sum, [weight]) => sum + Number(weight), 0);
      const drawn = left.find(([weight]) => {
        ticket -= Number(weight);
        return ticket < 0;
      });
      const made = drawn?.[1]();
      if (made !== undefined) return made;
      left = left.filter((option) => option !== drawn);
    }
    throw new Error("No option applies.");
  }

  /** Mostly one that is small, at an end of the interval, or beside a power of two. */
  edgy({ lo, hi }: Interval): number {
    const inside = (value: number): number | undefined => (lo <= value && value <= hi ? value : undefined);
    return this.choose(
      [3, () => inside(this.between(-3, 10))],
      [2, () => inside(hi - this.pick([0, 0, 1]))],
      [1, () => inside(lo + this.pick([0, 0, 1]))],
      [4, () => inside(this.pick(EDGES) + this.pick([-1, -1, 0, 1]))],
      [hi > 2 ** 32 ? 5 : 2, () => this.between(lo, hi)],
    );
  }
}
