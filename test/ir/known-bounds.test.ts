import { removeKnownBounds } from "../../packages/codegen/src/passes/known-bounds.ts";
import { testsOf } from "./support.ts";

const { turns, leaves } = testsOf(removeKnownBounds);

const CHECKED = `(@checkIndex(i, length): u8 else "index")`;
const program = (body: string, indexType = "u8"): string => `global length: u8
  func shrink(): bool {
    set length = 0
    return true
  }
  func main(i: ${indexType}) async {
    ${body}
  }`;

/** `body` has one check, which must become the bare index. */
function removes(name: string, body: string): void {
  turns(name, program(body), program(body.replace(CHECKED, "i")));
}

removes(
  "inside the comparison's arm",
  `if i < length {
    do $out(${CHECKED})
  }`,
);

removes(
  "after a guard that leaves",
  `if (i >= length) || $ready() {
    return
  }
  do $out(${CHECKED})`,
);

removes(
  "in a loop's body, before the index moves",
  `loop each while length > i {
    do $out(${CHECKED})
    set i = u8(i + 1)
  }`,
);

removes("on the right of &&", `let found: bool = (i < length) && (${CHECKED} == 1)`);

leaves("a check after <=", program(`if i <= length { do $out(${CHECKED}) }`));
leaves("a check in the other arm", program(`if i < length {} else { do $out(${CHECKED}) }`));
leaves("a check after ||", program(`if (i < length) || $ready() { do $out(${CHECKED}) }`));
leaves("a check of an index that may be negative", program(`if i < length { do $out(${CHECKED}) }`, "i8"));
leaves("a check in a loop that tests last", program(`loop each { do $out(${CHECKED}) } while i < length`));
leaves("a check after the condition itself shrinks", program(`if (i < length) && shrink() { do $out(${CHECKED}) }`));

for (const change of ["set i = $in()", "do shrink()", "sleep 1"]) {
  leaves(
    `a check after \`${change}\``,
    program(`if i < length {
      ${change}
      do $out(${CHECKED})
    }`),
  );
}

leaves(
  "a check in a loop whose later turns have another index",
  program(`if i < length {
    loop each while $ready() {
      do $out(${CHECKED})
      set i = u8(i + 1)
    }
  }`),
);
