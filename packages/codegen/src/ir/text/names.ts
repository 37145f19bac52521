import { getOrCreate } from "../../support/collections.ts";

interface Named {
  readonly name: string;
}

/** Tells apart things of one name by their order of first mention: `count`, `count#2`. */
export class Names {
  private readonly given = new Map<Named, string>();
  private readonly counts: Map<string, number>;

  /** No name that `outer` has given so far is given again. */
  constructor(outer?: Names) {
    this.counts = new Map(outer?.counts);
  }

  of(thing: Named): string {
    return getOrCreate(this.given, thing, () => {
      const name = thing.name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
      const count = (this.counts.get(name) ?? 0) + 1;
      this.counts.set(name, count);
      return count === 1 ? name : `${name}#${count}`;
    });
  }
}
