import { passViews } from "../../packages/codegen/src/passes/view-parameters.ts";
import { testsOf } from "./support.ts";

const { turns, leaves } = testsOf(passViews);

turns(
  "a word that is only spelled is passed as a view, by its callers too",
  `func show(state: word of "on" or "off") { do @print(state as view of "on" or "off") }
  func relay(state: word of "on" or "off") { do show(state) }
  func main(a: bool) { do relay(word(a ? word("on") : word("off"))) }`,
  `func show(state: view of "on" or "off") {
    do @print(state)
  }
  func relay(state: view of "on" or "off") {
    do show(state)
  }
  func main(a: bool) {
    do relay(view(a ? "on" : "off"))
  }`,
);

turns(
  "a stored word is spelled where a function is awaited or spawned",
  `global mode: word
  task show runs show slots 1
  func show(state: word of "on") async { do @print(state as view of "on") }
  func main() async {
    await show(mode)
    spawn show(word("on"))
  }`,
  `global mode: word
  task show runs show slots 1
  func show(state: view of "on") async {
    do @print(state)
  }
  func main() async {
    await show(mode as view of "on")
    spawn show("on")
  }`,
);

leaves(
  "a word that is also compared",
  `func show(state: word of "on" or "off") {
    if state == word("on") { do @print(state as view of "on") }
  }
  func main() { do show(word("on")) }`,
);

leaves(
  "a word that may be missing",
  `func show(state: word) { do @print(state as view of "on") }
  func main() { do show(word("on")) }`,
);
