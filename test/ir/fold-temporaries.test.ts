import { foldTemporaries } from "../../packages/codegen/src/passes/fold-temporaries.ts";
import { testsOf } from "./support.ts";

const { turns, leaves } = testsOf(foldTemporaries);

const BUMP = `global count: u8
  func bump(): u8 {
    set count = u8(count + 1 wrapping)
    return count
  }`;

turns(
  "a chain of temporaries becomes one expression",
  `func main() {
    temp a: u8 = $next()
    temp b: u8 = u8(a / 2)
    do $out(b)
  }`,
  `func main() {
    do $out(u8($next() / 2))
  }`,
);

turns(
  "of two calls whose order matters, only the second moves",
  `func main() {
    temp first: u8 = $next()
    temp second: u8 = $next()
    do $out(u8(first - second wrapping))
  }`,
  `func main() {
    temp first: u8 = $next()
    do $out(u8(first - $next() wrapping))
  }`,
);

turns(
  "assignments in both arms become a choice",
  `func main(a: bool) {
    temp result: u8
    if a { set result = 1 } else { set result = 2 }
    do $out(result)
  }`,
  `func main(a: bool) {
    do $out(u8(a ? 1 : 2))
  }`,
);

turns(
  "a cheap value goes to each of its uses",
  `func main(a: u8) {
    temp copy: u8 = a
    do $out(copy)
    do $out(copy)
  }`,
  `func main(a: u8) {
    do $out(a)
    do $out(a)
  }`,
);

turns(
  "what prepares a loop's condition moves into it",
  `func main() {
    loop read prepare { temp byte: u8 = $next() } while byte != 0 {}
  }`,
  `func main() {
    loop read while $next() != 0 {}
  }`,
);

turns(
  "a call moves into what decides a branch, whatever the arms do",
  `func main() {
    temp first: u8 = $next()
    do $out(u8((first > 1) ? $next() : 0))
  }`,
  `func main() {
    do $out(u8(($next() > 1) ? $next() : 0))
  }`,
);

turns(
  "a view of a copy of a literal is the literal",
  `func main() {
    temp copy: text<2> = "ab" as text<2>
    do @print(copy as view)
  }`,
  `func main() {
    do @print("ab")
  }`,
);

turns(
  "what was proved of a temporary, a field or a loop is kept",
  `struct Point {x: u8}
  func main(point: Point) {
    loop twice trips 2 while $ready() {
      temp a: u8 = proved($next(), 3..20)
      do $out(u8(proved(a, 0..9) + proved(point.x, 1..2)))
    }
  }`,
  `struct Point {x: u8}
  func main(point: Point) {
    loop twice trips 2 while $ready() {
      do $out(u8(proved($next(), 3..9) + proved(point.x, 1..2)))
    }
  }`,
);

leaves(
  "the program's own variables",
  `func main() {
    let level: u8 = $next()
    do $out(level)
  }`,
);

leaves(
  "a call that is used twice",
  `func main() {
    temp a: u8 = $next()
    do $out(u8(a * a wrapping))
  }`,
);

leaves(
  "a read before a statement that changes it",
  `${BUMP}
  func main() {
    temp before: u8 = count
    do bump()
    do $out(before)
  }`,
);

leaves(
  "a read beside an operand that changes it",
  `${BUMP}
  func main() {
    temp before: u8 = count
    do $out(u8(before + bump() wrapping))
  }`,
);

leaves(
  "a read of a global before a wait",
  `global count: u8
  func main() async {
    temp before: u8 = count
    sleep 1
    do $out(before)
  }`,
);

leaves(
  "a call that only one arm uses",
  `func main(a: bool) {
    temp byte: u8 = $next()
    do $out(u8(a ? byte : 0))
  }`,
);

leaves(
  "a call before a statement that may leave",
  `func main(a: bool) {
    temp byte: u8 = $next()
    if a { return }
    do $out(byte)
  }`,
);

leaves(
  "a call that a loop's condition would repeat",
  `func main(a: u8) {
    temp limit: u8 = $next()
    loop count while a < limit { set a = u8(a + 1) }
  }`,
);

leaves(
  "a call that finds the target of an append",
  `global lines: [2]text<4>
  func main() {
    temp row: u8 = $next()
    append (lines[row], "a")
  }`,
);

leaves(
  "a copy of text whose original the callee changes",
  `global name: text<4>
  func greet(shown: view) {
    set name = zero(text<4>)
    do @print(shown)
  }
  func main() {
    temp copy: text<4> = name
    do greet(copy as view)
  }`,
);

leaves(
  "text that a view points at during a wait",
  `func show(shown: view) async { sleep 1 }
  func main(n: u8) async {
    temp digits: text<3> = @format(n): text<3>
    await show(digits as view)
  }`,
);

turns(
  "of two readings, the first stays ahead of the second",
  `func main() {
    temp a: u8 = $in()
    temp b: u8 = $in()
    do $out(u8(a - b wrapping))
  }`,
  `func main() {
    temp a: u8 = $in()
    do $out(u8(a - $in() wrapping))
  }`,
);
