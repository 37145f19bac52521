import type { Variable } from "../core/nodes.ts";
import type { Site, Slot } from "./heap.ts";
import { joinRanges, type Range } from "./range.ts";
import { join, type Value } from "./value.ts";

/** A variable, or a chain of fields from one. */
export interface Path {
  readonly key: string;
  readonly root: Variable;
  /** The fields and globals along it; an assignment to one may change what the path leads to. */
  readonly slots: readonly Slot[];
}

interface Knowledge {
  readonly path: Path;
  readonly value: Value;
}

/** Forgetting is always safe, and a limit keeps the analysis of long functions linear. */
const MAX_KNOWN = 48;

/** The arrays that are sure to have been made on the way to a point, the latest first. */
export interface Made {
  readonly site: Site;
  readonly earlier: Made | undefined;
  readonly count: number;
}

export function wasMade(made: Made | undefined, site: Site): boolean {
  let link = made;
  while (link && link.site !== site) link = link.earlier;
  return link !== undefined;
}

function madeOnBoth(one: Made | undefined, other: Made | undefined): Made | undefined {
  let [a, b] = [one, other];
  while (a && b && a !== b) [a, b] = a.count >= b.count ? [a.earlier, b] : [a, b.earlier];
  return b && a;
}

/** A number that was assigned to a field or a global, and that other code has not seen yet. */
export interface Unsettled {
  /** Of the path to it, while that still leads there. */
  readonly key: string | undefined;
  /** What leads to its object. */
  readonly base: Path | undefined;
  readonly number: Range;
}

type UnsettledSlots = ReadonlyMap<Slot, Unsettled>;

function changeUnsettled(all: UnsettledSlots, change: (one: Unsettled) => Unsettled | undefined): UnsettledSlots {
  if (all.size === 0) return all;
  const changed = new Map<Slot, Unsettled>();
  for (const [slot, one] of all) {
    const next = change(one);
    if (next) changed.set(slot, next);
  }
  return changed;
}

function unsettledOnEither(a: UnsettledSlots, b: UnsettledSlots): UnsettledSlots {
  if (a.size === 0 || b.size === 0) return a.size === 0 ? b : a;
  const merged = new Map(a);
  for (const [slot, theirs] of b) {
    const mine = a.get(slot) ?? theirs;
    const number = joinRanges(mine.number, theirs.number) ?? mine.number;
    const base = mine.base && {
      ...mine.base,
      slots: [...new Set([...mine.base.slots, ...(theirs.base?.slots ?? [])])],
    };
    merged.set(slot, mine === theirs ? mine : { key: mine.key === theirs.key ? mine.key : undefined, base, number });
  }
  return merged;
}

/** One whole number is at least `gap` above another. */
interface Order {
  readonly smaller: Path;
  readonly larger: Path;
  readonly gap: number;
}

const MAX_ORDERS = 4;
const NONE_UNSETTLED: UnsettledSlots = new Map();

/** What is known at one point of a function, beyond what holds everywhere. */
export class Flow {
  constructor(
    private readonly known: ReadonlyMap<string, Knowledge> = new Map(),
    readonly made?: Made,
    readonly unsettled: UnsettledSlots = NONE_UNSETTLED,
    private readonly orders: readonly Order[] = [],
  ) {}

  unsettling(slot: Slot, number: Unsettled | undefined): Flow {
    const unsettled = new Map(this.unsettled);
    if (number) unsettled.set(slot, number);
    else unsettled.delete(slot);
    return new Flow(this.known, this.made, unsettled, this.orders);
  }

  ordering(order: Order): Flow {
    return new Flow(this.known, this.made, this.unsettled, [...this.orders, order].slice(-MAX_ORDERS));
  }

  gapBetween(smaller: Path, larger: Path): number | undefined {
    return this.orders.findLast((order) => order.smaller.key === smaller.key && order.larger.key === larger.key)?.gap;
  }

  making(site: Site): Flow {
    const made = { site, earlier: this.made, count: (this.made?.count ?? 0) + 1 };
    return new Flow(this.known, made, this.unsettled, this.orders);
  }

  valueAt(path: Path): Value | undefined {
    return this.known.get(path.key)?.value;
  }

  knowing(path: Path, value: Value): Flow {
    const known = new Map(this.known);
    known.delete(path.key);
    known.set(path.key, { path, value });
    const [oldest] = known.keys();
    if (known.size > MAX_KNOWN && oldest !== undefined) known.delete(oldest);
    const { number } = value;
    const unsettled = changeUnsettled(this.unsettled, (one) =>
      one.key === path.key ? number && { ...one, number } : one,
    );
    return new Flow(known, this.made, unsettled, this.orders);
  }

  forgetting(stale: (path: Path) => boolean): Flow {
    let kept: Map<string, Knowledge> | undefined;
    for (const { path } of this.known.values()) {
      if (!stale(path)) continue;
      kept ??= new Map(this.known);
      kept.delete(path.key);
    }
    const unsettled = changeUnsettled(this.unsettled, (one) =>
      one.base && stale(one.base) ? { ...one, key: undefined, base: undefined } : one,
    );
    const orders = this.orders.filter(({ smaller, larger }) => !stale(smaller) && !stale(larger));
    const isSame = !kept && unsettled === this.unsettled && orders.length === this.orders.length;
    return isSame ? this : new Flow(kept ?? this.known, this.made, unsettled, orders);
  }

  /** Where two ways meet. A way that is never taken is undefined. */
  static merge(a: Flow | undefined, b: Flow | undefined): Flow | undefined {
    if (!a || !b || a === b) return a ?? b;
    const known = new Map<string, Knowledge>();
    for (const [key, mine] of a.known) {
      const theirs = b.known.get(key);
      if (mine === theirs) known.set(key, mine);
      if (!theirs || mine === theirs) continue;
      const slots = [...new Set([...mine.path.slots, ...theirs.path.slots])];
      known.set(key, { path: { ...mine.path, slots }, value: join(mine.value, theirs.value) });
    }
    const orders = a.orders.filter((order) => b.orders.includes(order));
    return new Flow(known, madeOnBoth(a.made, b.made), unsettledOnEither(a.unsettled, b.unsettled), orders);
  }
}
