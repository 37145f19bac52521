import { compileOptions } from "../packages/build/src/index.ts";
import { device } from "../tools/bench/project.ts";

const { compile } = await import(process.argv[2] + "/packages/codegen/src/compile.ts");
const p = compile(compileOptions(device(process.argv[3]))).program;
console.log(p.cpp, p.js);
