const TOKEN =
  /\n|"(?:[^"\\\n]|\\.)*"|-?(?:\d+(?:\.\d+)?(?:e[-+]\d+)?|Infinity)|@[\w.]+|\$?\w+(?:#\d+)?|\.\.|&&|\|\||<<|>>|[=!<>]=|\S/g;

/** The words of the IR's text. A line's end is one too. */
export class Tokens {
  position = 0;
  private readonly tokens: readonly string[];

  constructor(text: string) {
    this.tokens = `${text}\n`.match(TOKEN) ?? [];
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? "";
  }

  next(): string {
    return this.tokens[this.position++] ?? this.fail("the text ends too soon");
  }

  accept(token: string): boolean {
    const isNext = this.peek() === token;
    if (isNext) this.position++;
    return isNext;
  }

  acceptOneOf<Token extends string>(tokens: readonly Token[]): Token | undefined {
    return tokens.find((token) => this.accept(token));
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(`expected ${token} and found ${JSON.stringify(this.peek())}`);
  }

  number(): number {
    return Number(this.next());
  }

  string(): string {
    return JSON.parse(this.next());
  }

  between<Item>(open: string, close: string, read: () => Item): Item {
    this.expect(open);
    const item = read();
    this.expect(close);
    return item;
  }

  /** Items with commas between them. */
  list<Item>(open: string, close: string, read: () => Item): Item[] {
    return this.between(open, close, () => {
      const items = this.peek() === close ? [] : [read()];
      while (this.accept(",")) items.push(read());
      return items;
    });
  }

  /** Items on lines of their own, up to a closing brace or the end. */
  lines<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    while (this.peek() !== "}" && this.peek() !== "") if (!this.accept("\n")) items.push(read());
    return items;
  }

  skipBraces(): void {
    this.expect("{");
    while (!this.accept("}")) {
      if (this.peek() === "{") this.skipBraces();
      else this.next();
    }
  }

  get line(): number {
    return this.tokens.slice(0, this.position).filter((token) => token === "\n").length + 1;
  }

  fail(message: string): never {
    throw new Error(`Line ${this.line} of the IR: ${message}`);
  }
}
