import { CAPACITY, ITEMS, LENGTH, type Site } from "../analysis/heap.ts";
import type { Facts, Instance } from "../analysis/instance.ts";
import { isConstantRange } from "../analysis/range.ts";
import type { Solver } from "../analysis/solver.ts";
import { constantOf, isNothing, joinAll, type Value } from "../analysis/value.ts";
import { getOrCreate, groupBy } from "../support/collections.ts";
import type { CallGraph } from "./call-graph.ts";

/** The sites whose objects can end up in one place, and so must look alike in memory. */
export class Layout {
  sites: Site[];
  /** The fields that are loaded while the program runs. */
  readonly loaded = new Set<string>();
  /** Nothing changes or compares these objects, so a copy is as good as a reference. */
  byValue = false;
  /** Every object is a constant. */
  inFlash = false;
  /** It is the only object of its kind and lives for ever, so each field is a global variable. */
  exploded = false;

  constructor(site: Site) {
    this.sites = [site];
  }

  get first(): Site {
    return this.sites[0];
  }

  /** A tuple: an array that is only indexed by constants is a record of its items. */
  get isTuple(): boolean {
    return this.first.category === "array" && this.sites.every(({ indexed }) => !indexed);
  }

  get hasItems(): boolean {
    return this.first.isArray && !this.isTuple;
  }

  get capacity(): number {
    return Math.max(...this.sites.map(({ capacity }) => capacity));
  }

  /** The kinds that a run-time test tells apart; empty if none does. */
  get kinds(): unknown[] {
    const kinds = [...new Set(this.sites.map(({ kind }) => kind))];
    return kinds.length > 1 && this.sites.some(({ tagged }) => tagged) ? kinds : [];
  }

  fieldNames(): string[] {
    if (this.hasItems) return [LENGTH, ...(this.loaded.has(CAPACITY) ? [CAPACITY] : []), ITEMS];
    const own = this.first.isArray
      ? [LENGTH]
      : this.sites.flatMap(({ keys }) => keys).filter((key) => this.loaded.has(key));
    return [...new Set([...own, ...this.loaded])];
  }

  fieldValue(name: string): Value {
    return joinAll(this.sites.flatMap(({ fields }) => fields.get(name)?.value ?? []));
  }
}

function isOneLiteral({ text, number, units }: Value): boolean {
  return text?.literals?.size === 1 && !number && !units;
}

/** An item with a constant index is a field of that name. */
function fieldAtIndex(index: Value | undefined): string | undefined {
  return index?.number && isConstantRange(index.number) ? `${index.number.lo}` : undefined;
}

/** Groups the program's sites into layouts, and decides which objects are constants and which are copied. */
export class Layouts {
  private readonly layouts = new Map<Site, Layout>();
  private readonly constants = new Map<Site, boolean>();
  private readonly counts = new Map<Site, number>();

  constructor(
    private readonly solver: Solver,
    graph: CallGraph,
  ) {
    for (const instance of graph.instances) this.gather(instance, graph);
    for (const { value } of solver.globals.values()) this.unify(value);
    for (const instance of graph.instances) this.noteLoads(instance.facts);
    this.unifyFields();
    this.chooseStorage();
  }

  all(): Layout[] {
    return [...new Set(this.layouts.values())];
  }

  of(site: Site): Layout {
    return getOrCreate(this.layouts, site, () => new Layout(site));
  }

  /** How many objects the site makes while the program runs. */
  countOf(site: Site): number {
    return this.counts.get(site) ?? 0;
  }

  /** One object stands for all that the site makes. */
  isSingleton(site: Site): boolean {
    return this.countOf(site) <= 1 || this.isConstant(site);
  }

  /** Its contents are known at compile time and never change. */
  isConstant(site: Site): boolean {
    const known = this.constants.get(site);
    if (known !== undefined) return known;
    this.constants.set(site, false);
    const plain = site.node.kind !== "newArray" && site.shape?.kind !== "foreign" && !site.mutated;
    const fixed = plain && [...site.fields].every(([name, { value }]) => name === ITEMS || this.isFixed(value));
    const constant = fixed && (!site.compared || this.countOf(site) <= 1 || this.solver.isShared(site));
    this.constants.set(site, constant);
    return constant;
  }

  /** Whether a field with this value can be part of a constant. */
  private isFixed(value: Value): boolean {
    const [only, ...others] = value.objects;
    if (!only) return isNothing(value) || constantOf(value) !== undefined || isOneLiteral(value);
    const isAlone = others.length === 0 && isNothing({ ...value, objects: [] });
    // A reference to a typed array carries its length.
    const lengthVaries = only.itemType && !constantOf(only.field(LENGTH).value);
    if (!isAlone || lengthVaries) return false;
    // An object that is copied has no address for a constant to hold.
    const hasFixedAddress = this.countOf(only) <= 1 && (only.mutated || only.compared);
    return this.isConstant(only) || hasFixedAddress;
  }

  private gather(instance: Instance, graph: CallGraph): void {
    const { facts } = instance;
    for (const { site, nest } of facts.creations.values()) {
      this.of(site);
      this.counts.set(site, this.solver.isShared(site) ? 1 : graph.executionsAt(instance, nest));
    }
    const locals = [...facts.declarations.keys()].map((variable) => instance.storedIn(variable));
    for (const value of [...facts.values.values(), ...locals, instance.result.value]) this.unify(value);
  }

  /** Merging two layouts brings together what their fields hold, which can merge others. */
  private unifyFields(): void {
    for (let merged = true; merged; ) {
      const fields = this.all().flatMap((layout) => layout.fieldNames().map((name) => layout.fieldValue(name)));
      merged = fields.map((value) => this.unify(value)).includes(true);
    }
  }

  private chooseStorage(): void {
    const nested = new Set(this.all().flatMap((layout) => this.children(layout)));
    for (const layout of this.all()) layout.byValue = this.mayCopy(layout, nested.has(layout));
    for (const layout of this.all()) {
      layout.byValue &&= !this.leadsToItself(layout, ({ byValue }) => byValue);
      layout.inFlash = layout.sites.every((site) => this.isConstant(site));
      const isOnlyObject = layout.sites.length === 1 && this.isSingleton(layout.first);
      layout.exploded = isOnlyObject && !layout.inFlash && !layout.byValue;
    }
  }

  private noteLoads({ values, expansions }: Facts): void {
    for (const [node, value] of values) {
      if (node.kind !== "get" && node.kind !== "index") continue;
      if (expansions.has(node) || constantOf(value)) continue;
      const [site] = values.get(node.object)?.objects ?? [];
      const name = node.kind === "get" ? node.name : fieldAtIndex(values.get(node.index));
      if (site && name !== undefined) this.of(site).loaded.add(name);
    }
  }

  private unify({ objects }: Value): boolean {
    if (objects.length < 2) return false;
    let merged = false;
    for (const sites of groupBy(objects, ({ category }) => category).values()) {
      const [kept, ...others] = [...new Set(sites.map((site) => this.of(site)))];
      for (const other of others) {
        kept.sites = [...kept.sites, ...other.sites].sort((a, b) => a.id - b.id);
        for (const name of other.loaded) kept.loaded.add(name);
        for (const site of other.sites) this.layouts.set(site, kept);
        merged = true;
      }
    }
    return merged;
  }

  private children(layout: Layout): Layout[] {
    return layout.fieldNames().flatMap((name) => layout.fieldValue(name).objects.map((site) => this.of(site)));
  }

  private mayCopy({ sites, first, hasItems }: Layout, nested: boolean): boolean {
    if (first.category !== "object" && first.category !== "array") return false;
    if (sites.some(({ mutated, compared }) => mutated || compared)) return false;
    const lasting = sites.every((site) => this.isSingleton(site));
    // Where the objects live for ever anyway, a reference is cheaper than a copy of anything large.
    return !lasting || (sites.length > 1 && (!hasItems || nested));
  }

  /** Whether its objects can hold others of their kind, by way of layouts that `through` accepts. */
  leadsToItself(start: Layout, through: (layout: Layout) => boolean = () => true): boolean {
    const seen = new Set(this.children(start).filter(through));
    for (const layout of seen) for (const child of this.children(layout).filter(through)) seen.add(child);
    return seen.has(start);
  }
}
