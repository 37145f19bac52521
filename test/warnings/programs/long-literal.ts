import { A0, analogIn } from "tsino";

const latitude = 51.47788123 + analogIn(A0).read() / 4;
console.log(latitude > 0);
