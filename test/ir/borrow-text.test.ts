import { borrowText } from "../../packages/codegen/src/passes/borrow-text.ts";
import { markRamViews } from "../../packages/codegen/src/passes/ram-views.ts";
import { testsOf } from "./support.ts";

const { turns, leaves } = testsOf(borrowText);
const PART = "@slice(line as view, 1, 3): view";

turns(
  "a slice of text that stays as it is becomes a view",
  `func main() {
    let line: text<8> = "abcd" as text<8>
    append (line, "e")
    let part: text<8> = (${PART}) as text<8>
    do @print(part as view)
    append (line, "f")
  }`,
  `func main() {
    let line: text<8> = "abcd" as text<8>
    append (line, "e")
    let part: view = ${PART}
    do @print(part)
    append (line, "f")
  }`,
);

leaves(
  "a slice whose original changes before the next turn",
  `func main() {
    let line: text<8> = "abcd" as text<8>
    append (line, "e")
    let part: text<8> = (${PART}) as text<8>
    loop turns while $ready() {
      do @print(part as view)
      set line = zero(text<8>)
    }
  }`,
);

testsOf(markRamViews).turns(
  "only a view that no literal reaches is read as RAM",
  `func main() {
    let line: text<8> = "abcd" as text<8>
    let part: view = ${PART}
    let either: view = view($ready() ? part : "none")
    do @print(part)
    do @print(either)
  }`,
  `func main() {
    let line: text<8> = "abcd" as text<8>
    let part: view = ${PART}
    let either: view = view($ready() ? part : "none")
    do @print(@inRam(part): view)
    do @print(either)
  }`,
);
