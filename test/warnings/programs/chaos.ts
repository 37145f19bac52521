import { A0, analogIn } from "tsino";

// Each round doubles the error of the last, which only a run can tell.
let share = 0.25 + analogIn(A0).read() / 4096;
for (let round = 0; round < 60; round++) share = 3.875 * share * (1 - share);
console.log(share);
