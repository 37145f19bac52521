import { describe, expect, test } from "vitest";
import { F32, U8 } from "../../packages/codegen/src/core/number-types.ts";
import * as make from "../../packages/codegen/src/ir/build.ts";
import type * as ir from "../../packages/codegen/src/ir/nodes.ts";
import { BOOL, VOID } from "../../packages/codegen/src/ir/types.ts";
import { type Form, verify } from "../../packages/codegen/src/ir/verify/index.ts";
import { rewriteBlock } from "../../packages/codegen/src/ir/walk.ts";
import { parse, verifyProgram } from "./support.ts";

const SURROUNDINGS = `struct Point {x: u8}
  extern $send(text, buffer): void
  global count: u8
  global point: Point
  global list: [2]u8
  global name: text<4>
  global kept: *u8
  flash table: [2]u8 = [2]u8{1, 2}
  constant LIMIT: u8 = 5
  task wait runs wait slots 1
  task bump runs bump slots 1
  func bump(): u8 {
    set count = u8(count + 1)
    return count
  }
  func take(first: u8, second: u8) {}`;

/** Statements, with semicolons between them, as the body of `main`. */
function inMain(statements: string, waits = true): ir.Program {
  return parse(`${SURROUNDINGS}
    ${waits ? "func wait(first: u8, second: u8): u8 async { return 1 }" : "func wait() {}"}
    func main(n: u8, x: f32, yes: bool, rom: *flash u8) ${waits ? "async" : ""} {
      ${statements.replaceAll("; ", "\n")}
    }`);
}

function rejects(cases: readonly (readonly [string, string])[], form: Form = "folded"): void {
  test.each(cases)("%s: %s", (statements, message) => {
    const program = inMain(statements, form !== "blocking" && form !== "machines");
    expect(() => verifyProgram("a pass", program, form)).toThrow(message);
  });
}

test("names the pass, the function and the statement", () => {
  const program = parse(`func blink(on: bool) {
    if on { do $out(300) }
  }`);
  expect(() => verifyProgram("tidyControl", program)).toThrow(
    "invalid IR after tidyControl, in blink: the constant 300 does not fit u8, at `do $out(300)` (ir:2)",
  );
});

describe("variables and labels", () => {
  rejects([
    ["if yes { let a: u8 = 1 }; do $out(a)", "a is not in scope"],
    ["let a: u8 = a", "a is not in scope"],
    ["loop l prepare { let a: u8 = 1 } while yes { do $out(a) }", "a is not in scope"],
    ["switch s on n { case (1) { let a: u8 } case (2) { set a = 1 } }", "a is not in scope"],
    ["let a: u8; let a: u8", "a is declared twice"],
    ["let n: u8", "n is declared twice"],
    ["let count: u8", "count is declared in a function and is not local"],
    ["let a: void", "a is void"],
    ["block b {}; break b", "the label b does not enclose the jump"],
    ["block b { continue b }", "the label b is not a loop's"],
    ["block b { block b {} }", "the label b is used within itself"],
    ["label a", "only state machines have gotos"],
  ]);
});

describe("types", () => {
  rejects([
    ["let a: u8 = x", "the value is f32 and should be u8"],
    ["set x = n", "the value is u8 and should be f32"],
    ["set x = f64(1)", "the value is f64 and should be f32"],
    ["let a: u8 = take(1, 2)", "the value is void"],
    ["set name = zero(text<5>)", "the value is text<5> and should be text<4>"],
    ["set kept = rom", "the value is *flash u8 and should be *u8"],
    ["set n = -1", "the constant -1 does not fit u8"],
    ["do u8(1.5)", "the constant 1.5 does not fit u8"],
    ["do u8(true)", "the constant true is u8 and should be bool"],
    ["do bool(1)", "the constant 1 is bool and should be a number"],
    [`do u8("a")`, "the literal is u8 and should be a word or a view"],
    ["do zero(u8)", "only a constant can be a zero int"],
    ["do f32(x + 1)", "an operand is u8 and should be f32"],
    ["do f64(f64(1) + x)", "an operand is f32 and should be f64"],
    ["do f32(x % x)", "floats have no operator %"],
    ["do u8(n + x)", "an operand is f32 and should be an integer"],
    ["do u8(n + n in 0..510)", "the span does not fit u8"],
    ["do u8(n / 2 wrapping)", "/ cannot wrap"],
    ["do n < x", "the right operand is f32 and should be an integer"],
    ["do x < f64(1)", "the right operand is f64 and should be f32"],
    ["do x < x in 0..1", "a comparison of floats has a span"],
    ["do kept < kept", "a pointer has no operator <"],
    ["do point == point", "a struct has no operator =="],
    ["do !n", "a negation or its operand is u8"],
    ["do yes && n", "a logical or its operand is u8"],
    ["do u8(n ? 1 : 2)", "the condition is u8 and should be bool"],
    ["do u8(yes ? 1 : x)", "an arm is f32 and should be u8"],
    ["do yes as u8", "there is no conversion from bool to int"],
    [`do word("a") as view`, "a word is spelled without the list"],
    ["do list[x]", "the index is f32 and should be an integer"],
    ["do n[0]", "what is indexed is u8"],
    ["do *n", "what is dereferenced is u8"],
    ["do &1", "only a place has an address"],
    ["do Point{1, 2}", "the aggregate has 2 parts and room for 1"],
    ["do [1]u8{1, 2}", "the aggregate has 2 parts and room for 1"],
    ["do Point{yes}", "a part is bool and should be u8"],
    ["do u8{1}", "the aggregate is u8"],
    ["do take(1)", "take takes 2 arguments and is given 1"],
    ["do take(1, x)", "an argument is f32 and should be u8"],
    ["do $out()", "out takes 1 arguments and is given 0"],
    ["do $out(yes)", "an argument is bool and should be u8"],
    [`do $send("a", kept)`, "an argument is view and should be a text"],
    ["do $send(name, list)", "an argument is [2]u8 and should be a pointer"],
    ["do @print(take(1, 2))", "an argument is void"],
    [`append (n, "a")`, "what is appended to is u8"],
    ["append (name, name)", "what is appended is text<4> and should be view"],
    ["if n {}", "the condition is u8"],
    ["loop l while n {}", "the condition is u8"],
    ["switch s on x {}", "what is switched on is f32"],
    ["switch s on n { case (n) {} }", "a case is no constant"],
    ["switch s on n { case (256) {} }", "the constant 256 does not fit u8"],
    ["switch s on n { case (5) {} case (LIMIT) {} }", "the case 5 is there twice"],
    ["switch s on n { case (_, _) {} }", "the case default is there twice"],
    ["return 1", "the result is u8 and should be void"],
    ["sleep x", "the time is f32"],
    ["await wait(1, 2) into yes", "the result is u8 and should be bool"],
    ["await wait(1)", "wait takes 2 arguments"],
    ["spawn wait(1)", "wait takes 2 arguments"],
    ["spawn wait(1, 2) slot yes", "the slot is bool"],
  ]);

  // The text cannot say these, since it works a node's type out from its parts.
  test.each<[string, ir.Expression["kind"], object, string]>([
    ["do n", "variable", { type: F32 }, "the use of n is f32 and should be u8"],
    ["do point.x", "field", { type: F32 }, "the field is f32"],
    ["do point.x", "field", { field: { name: "x", type: U8 } }, "the object has no field x"],
    ["do list[0]", "item", { type: F32 }, "the item is f32"],
    ["do kept[0]", "item", { type: F32 }, "the item is f32"],
    ["do *kept", "dereference", { type: F32 }, "the dereference is f32"],
    ["do load(table[0])", "load", { type: F32 }, "the load is f32"],
    ["do &n", "address", { type: U8 }, "the address is u8"],
    ["do &n", "address", { type: { kind: "pointer", to: F32, flash: false } }, "what the address leads to is f32"],
    ["do &n", "address", { type: { kind: "pointer", to: U8, flash: true } }, "disagree about being in flash"],
    ["do n < 1", "compare", { type: U8 }, "the comparison is u8"],
    ["do n < 1", "compare", { span: undefined }, "a comparison of integers has no span"],
    ["do bump()", "call", { type: VOID }, "the call is void and should be u8"],
    ["do $in()", "extern", { type: BOOL }, "the call is bool and should be u8"],
    ["do n", "variable", { kind: "novel" }, "unknown kind of IR node: novel"],
  ])("%s with its %s changed by %j", (statement, kind, change, message) => {
    const program = inMain(statement);
    program.main.body = rewriteBlock(program.main.body, (node) => (node.kind === kind ? { ...node, ...change } : node));
    expect(() => verifyProgram("a pass", program)).toThrow(message);
  });
});

describe("flash and constants", () => {
  rejects([
    ["set table[0] = 1", "flash is written to"],
    ["set load(table[0]) = 1", "flash is written to"],
    ["set *rom = 1", "flash is written to"],
    ["await wait(1, 2) into rom[1]", "flash is written to"],
    ["set LIMIT = 1", "a constant is written to"],
    ["set bump() = 1", "what is written to is no place"],
    ["do $out(table[0])", "flash is read without a load"],
    ["do $out(list[*rom])", "flash is read without a load"],
    ["do load(list[0])", "what is loaded is not in flash"],
  ]);
});

describe("order of evaluation", () => {
  const ORDER = "the operands depend on the order of their evaluation";
  rejects([
    ["do u8(count + bump())", ORDER],
    ["do take($next(), $in())", ORDER],
    ["do take($in(), $in())", ORDER],
    [`do take(@checkIndex(n, 2): u8 else "index", $next())`, ORDER],
    ["set list[count] = bump()", ORDER],
    ["await wait(bump(), count)", ORDER],
    ["spawn wait(bump(), 1) slot count", ORDER],
  ]);

  test.each(["set count = bump()", "do (bump() > 1) && (count > 1)", "do take(n, bump())"])(
    "%s has only one outcome",
    (statement) => expect(() => verifyProgram("a pass", inMain(statement))).not.toThrow(),
  );
});

describe("calls and waits", () => {
  const NESTED = "a call is not a whole statement";
  rejects([
    ["do wait(1, 2)", "wait is async, so it must be awaited or spawned"],
    ["await bump()", "bump is not async"],
    ["spawn bump()", "bump is not async"],
    ["await main(n, x, yes, rom)", "main is not listed before its caller"],
  ]);
  rejects([["set count = bump()", NESTED]], "flat");
  rejects([["do $out(bump())", NESTED]], "pooled");
  rejects([["spawn bump()", "a spawn is left in the sketch"]], "blocking");
});

describe("state machines", () => {
  rejects(
    [
      ["goto nowhere", "there is no label nowhere"],
      ["label a; label a", "the label a is there twice"],
      ["let a: u8 = 1; label resume", "C++ lets no goto pass the initialiser of a"],
      ["let a: u8; set a = 1; label resume; do $out(a)", "a is needed after a wait and is not in the frame"],
      ["let a: u8; set a = 1; loop l while yes { do $out(a); label resume }", "a is needed after a wait"],
    ],
    "machines",
  );
});

describe("whole programs", () => {
  test.each<[string, string, Form?]>([
    ["func main() { sleep 1 }", "a function that is not async waits"],
    ["func main() { watch }", "a function that is not async waits"],
    ["func main() async {}", "an async function is left in the sketch", "blocking"],
    ["func main(): u8 { return }", "the result is missing"],
    ["func main(a: bool): u8 { if a { return 1 } }", "the function can end without a result"],
    ["func early() { do late() }\nfunc late() {}", "late is not listed before its caller"],
    ["func main() {}\nfunc other() {}", "main is not listed last"],
    ["global a: u8 = 256\nfunc main() { do a }", "does not fit u8, at `global a: u8 = 256`"],
    ["global a: [1]u8 = [1]u8{true}\nfunc main() { do a }", "a part is bool"],
    ["global a: u8 = $in()\nfunc main() { do a }", "the initial value is not known before the program runs"],
    ["constant A: u8\nfunc main() { do A }", "a constant has no value"],
  ])("%s: %s", (text, message, form) => {
    expect(() => verifyProgram("a pass", parse(text), form)).toThrow(message);
  });

  test("each function is listed, and once", () => {
    const { main } = parse("func main() {}");
    const listing = (functions: ir.Func[]) => () => verify("a pass", { functions, entries: [main], pools: [] }, "flat");
    expect(listing([])).toThrow("main is not listed");
    expect(listing([main, main])).toThrow("the function is listed twice");
  });

  test("one function's local is out of another's reach", () => {
    const program = parse("func other(a: u8) {}\nfunc main() { do 1 }");
    program.main.body = rewriteBlock(program.main.body, () => make.read(program.functions[0].parameters[0]));
    expect(() => verifyProgram("a pass", program)).toThrow("in main: a is not in scope");
  });
});
