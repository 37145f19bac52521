import { mergeInstances } from "../../packages/codegen/src/passes/merge-instances.ts";
import { testsOf } from "./support.ts";

// Lines are part of what is compared, so the instances stand on one.
const { turns, leaves } = testsOf(mergeInstances);
const program = (first: string, second: string): string =>
  `func f(a: u8) { ${first} } func f#2(a: u8) { ${second} } func main() { do f(1) do f#2(2) }`;
const long = (statement: string): string => `${statement} ${"do $out(a) ".repeat(16)}`;

turns(
  "equal instances become one",
  program("do $out(u8(a + 1 in 0..9))", "do $out(u8(a + 1 in 1..20))"),
  `func f(a: u8) {
    do $out(u8(a + 1 in 0..20))
  }
  func main() {
    do f(1)
    do f(2)
  }`,
);

turns(
  "long instances are given the constant in which they differ",
  program(long("do $out(u8(a + 3 wrapping))"), long("do $out(u8(a + 4 wrapping))")),
  `func f(a: u8, given: u8) {
    do $out(u8(a + given wrapping))
    ${"do $out(a)\n".repeat(16)}
  }
  func main() {
    do f(1, 3)
    do f(2, 4)
  }`,
);

leaves("short instances that differ", program("do $out(u8(a + 3 wrapping))", "do $out(u8(a + 4 wrapping))"));
leaves("different divisors", program(long("do $out(u8(a / 3))"), long("do $out(u8(a / 5))")));
leaves("different operators", program(long("do $out(u8(a + 3 wrapping))"), long("do $out(u8(a - 3 wrapping))")));
leaves("different faults", program(long('if a < 1 { fault "one" }'), long('if a < 1 { fault "other" }')));
