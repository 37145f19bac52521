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
      loop search while $ready() { if $ready() { break found } }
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

turns(
  "a loop that takes one turn is its body",
  `func main() {
    let i: u8 = 0
    loop each while i < 1 { do $out(7) } update { set i = 1 }
  }`,
  `func main() {
    let i: u8 = 0
    do $out(7)
    set i = 1
  }`,
);

turns(
  "a loop that takes at most one turn is a condition",
  `func main(i: u8) {
    loop each while i < 9 {
      do $out(7)
      break each
    }
  }`,
  `func main(i: u8) {
    if i < 9 {
      do $out(7)
    }
  }`,
);

leaves(
  "loops that can come round",
  `func main(i: u8) {
    loop each while i < 2 { do $out(7) } update { set i = 1 }
    loop other while i < 9 {
      if $ready() { continue other }
      break other
    }
  }`,
);
