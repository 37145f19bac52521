import { removeDeadCode } from "../../packages/codegen/src/passes/dead-code.ts";
import { testsOf } from "./support.ts";

const { turns, leaves } = testsOf(removeDeadCode);

turns(
  "a variable that only feeds itself goes, with the test that guards it",
  `global count: u8
  func main() {
    if $ready() { set count = u8(count + 1 wrapping) }
    do $out(1)
  }`,
  `func main() {
    do $out(1)
  }`,
);

turns(
  "an unused value leaves its effects and its checks",
  `func main(i: u8) {
    let looked: u8 = $in()
    let taken: u8 = $next()
    let checked: u16 = u16((@checkIndex(i, 4): u8 else "index") + 1)
  }`,
  `func main(i: u8) {
    do $next()
    do @checkIndex(i, 4): u8 else "index"
  }`,
);

turns(
  "an unused parameter, result and function go",
  `func twice(n: u8): u16 { return u16(n * 2) }
  func show(shown: u8, ignored: u8): bool {
    do $out(shown)
    return true
  }
  func main() {
    temp doubled: u16 = twice(4)
    temp worked: bool = show(1, @checkIndex(2, 3): u8 else "index")
  }`,
  `func show(shown: u8) {
    do $out(shown)
    return
  }
  func main() {
    do @checkIndex(2, 3): u8 else "index"
    do show(1)
  }`,
);

turns(
  "a field that is never read goes from the type and from every object",
  `struct Point {x: u8, y: u8}
  global origin: Point = Point{1, 2}
  func main() {
    let point: Point = Point{3, 4}
    do $out(point.y)
    do $out(origin.y)
  }`,
  `struct Point {y: u8}
  global origin: Point = Point{2}
  func main() {
    let point: Point = Point{4}
    do $out(point.y)
    do $out(origin.y)
  }`,
);

turns(
  "an awaited function is still awaited when its result goes",
  `func measure(): u8 async {
    sleep 5
    return 1
  }
  func main() async {
    temp result: u8
    await measure() into result
  }`,
  `func measure() async {
    sleep 5
    return
  }
  func main() async {
    await measure()
  }`,
);

turns(
  "text that is never read goes, unless appending to it can fault",
  `func main() {
    let log: text<4> = zero(text<4>)
    let buffer: text<4> = zero(text<4>)
    append (log, "abc") else "full"
    append (buffer, "abc") else "full" trusted
  }`,
  `func main() {
    let log: text<4> = zero(text<4>)
    append (log, "abc") else "full"
  }`,
);

leaves("a store through a pointer", "func main(place: *u8) { set *place = 1 }");

leaves(
  "a call that may never end",
  `func hang() { loop forever while true {} }
  func main() { do hang() }`,
);
