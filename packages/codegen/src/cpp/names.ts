// Keeps the source's names wherever C++ allows it.

const RESERVED = new Set(
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class compl concept
  const const_cast consteval constexpr constinit continue co_await co_return co_yield decltype default delete do double
  dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable namespace new noexcept
  not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires restrict return short
  signed sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef typeid
  typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq
  int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t
  ts hal device setup loop main Word wordTexts literalOf textOf defined PROGMEM NAN INFINITY TS_TEXT TS_NAMED_TEXT`.split(
    /\s+/,
  ),
);

/** Macros of the C library and of Arduino's cores that no pattern below would catch. */
const LOWER_CASE_MACROS = new Set(
  `abs min max constrain round radians degrees sq interrupts noInterrupts bit bitRead bitSet bitClear bitToggle bitWrite
  lowByte highByte word sei cli reti nop errno assert offsetof stdin stdout stderr getc putc getchar putchar clearerr feof
  ferror linux unix i386 isnan isinf isfinite signbit fpclassify isnormal alloca square sinf cosf tanf powf sqrtf fabsf
  floorf ceilf fmodf expf logf truncf roundf major minor Serial Wire acosf asinf atanf atan2f cbrtf coshf sinhf tanhf log10f
  hypotf fminf fmaxf fmaf fdimf frexpf ldexpf lroundf lrintf squaref signbitf copysignf isnanf isinff isfinitef`.split(
    /\s+/,
  ),
);

/** Whether a header may have defined the name as a macro, as they do `HIGH`, `PORTB` and `B1`. */
export function mayBeMacro(name: string): boolean {
  const libraryStyle =
    /^(pgm|wdt|sleep|eeprom|power|va|bit|loop|fdev|set|clock)_|^(digitalPin|analogInput|port(In|Out|Mode)|clockCycles|microsecondsTo)/;
  return /^[A-Z][A-Z\d_]*(_[a-z]\w*)?$/.test(name) || libraryStyle.test(name);
}

function toIdentifier(name: string): string {
  const ascii = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w]/gu, (character) =>
      character.charCodeAt(0) < 128 ? "_" : `u${character.codePointAt(0)?.toString(16)}`,
    )
    .replace(/_{2,}/g, "_")
    .replace(/^_|_$/g, "")
    .replace(/^TSINO_/, "");
  return /^[A-Za-z]/.test(ascii) ? ascii : `v${ascii}`;
}

export class Names {
  private readonly taken = new Set<string>();
  private readonly nextSuffix = new Map<string, number>();
  /** Every name given out, in this scope or one below it. */
  readonly all: Set<string>;

  /** `mayHide` says which names of the outer scopes may be given out again. */
  constructor(
    private readonly outer?: Names,
    private readonly mayHide?: (name: string) => boolean,
  ) {
    this.all = outer?.all ?? new Set();
  }

  reserve(name: string): void {
    this.taken.add(name);
  }

  claim(wanted: string): string {
    const base = toIdentifier(wanted);
    let name = RESERVED.has(base) || LOWER_CASE_MACROS.has(base) ? `${base}_` : base;
    let suffix = this.nextSuffix.get(base) ?? 2;
    while (this.isTaken(name) || RESERVED.has(name)) name = `${base}${/\d$/.test(base) ? "_" : ""}${suffix++}`;
    this.nextSuffix.set(base, suffix);
    this.taken.add(name);
    this.all.add(name);
    return name;
  }

  /** For a name that is given out late, when an inner scope may already have it. */
  claimEverywhere(wanted: string): string {
    const earlier = new Set(
      this.all.has(toIdentifier(wanted)) || this.nextSuffix.has(toIdentifier(wanted)) ? this.all : [],
    );
    let name = this.claim(wanted);
    while (earlier.has(name)) name = this.claim(wanted);
    return name;
  }

  private isTaken(name: string): boolean {
    if (this.taken.has(name)) return true;
    return (this.outer?.isTaken(name) ?? false) && !this.mayHide?.(name);
  }
}
