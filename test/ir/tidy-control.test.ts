import { tidyControl } from "../../packages/codegen/src/passes/tidy-control.ts";
import { testsOf } from "./support.ts";

const { turns, leaves } = testsOf(tidyControl);

turns(
  "a last return and what follows a fault go",
  `func main(a: bool) {
    if a {
      fault "no"
      do $out(1)
    }
    return
  }`,
  `func main(a: bool) {
    if a {
      fault "no"
    }
  }`,
);

turns(
  "an empty first arm swaps with the second",
  `func main(a: u8, x: f32) {
    if a < 3 {} else { do $out(1) }
    if x < f32(3) {} else { do $out(2) }
  }`,
  `func main(a: u8, x: f32) {
    if a >= 3 {
      do $out(1)
    }
    if !(x < f32(3)) {
      do $out(2)
    }
  }`,
);

turns(
  "what follows an early exit from a block becomes its else",
  `func main(a: bool) {
    block inlined {
      if a {
        do $out(1)
        break inlined
      }
      do $out(2)
      break inlined
    }
  }`,
  `func main(a: bool) {
    if a {
      do $out(1)
    } else {
      do $out(2)
    }
  }`,
);

leaves(
  "a block that a loop breaks out of",
  `func main() {
    block found {
      loop search while $ready() { break found }
      do $out(1)
    }
    do $out(2)
  }`,
);

leaves(
  "what follows an endless loop with a break",
  `func main() {
    loop wait while true {
      if $ready() { break wait }
    }
    do $out(1)
  }`,
);
