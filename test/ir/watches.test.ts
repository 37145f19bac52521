import { describeWatches } from "../../packages/codegen/src/passes/watches.ts";
import { testsOf } from "./support.ts";

const { turns, leaves } = testsOf(describeWatches);

const waitFor = (condition: string, watch: string): string => `func main() async {
    loop wait while ${condition} {
      ${watch}
    }
  }`;

turns(
  "a condition that an interrupt announces is quiet",
  waitFor("$ready()", "watch"),
  waitFor("$ready()", "watch quiet"),
);

turns(
  "a condition that nothing announces is sampled",
  waitFor("$in() == 0", "watch"),
  waitFor("$in() == 0", "watch quiet samples"),
);

turns(
  "a condition that changes something is not quiet",
  waitFor("$next() == 0", "watch"),
  waitFor("$next() == 0", "watch samples"),
);

leaves("a loop that sleeps", waitFor("$ready()", "sleep 1"));
