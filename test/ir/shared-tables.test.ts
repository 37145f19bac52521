import { shareTables } from "../../packages/codegen/src/passes/shared-tables.ts";
import { testsOf } from "./support.ts";

const { turns, leaves } = testsOf(shareTables);

function twoTables(first: string, second: string, use = "let b: u8 = load(second[0]) as u8"): string {
  const typeOf = (table: string): string => table.slice(0, table.indexOf("{"));
  return `flash first: ${typeOf(first)} = ${first}
  flash second: ${typeOf(second)} = ${second}
  func main() {
    let a: u8 = load(first[0]) as u8
    ${use}
  }`;
}

turns(
  "equal tables become one",
  twoTables("[2]u8{1, 2}", "[2]u8{1, 2}"),
  `flash first: [2]u8 = [2]u8{1, 2}
  func main() {
    let a: u8 = load(first[0]) as u8
    let b: u8 = load(first[0]) as u8
  }`,
);

leaves("tables of other contents", twoTables("[2]u8{1, 2}", "[2]u8{1, 3}"));
leaves("tables of other types", twoTables("[2]u8{1, 2}", "[2]u16{1, 2}"));
leaves("tables that differ in the sign of a zero", twoTables("[1]f32{f32(0)}", "[1]f32{f32(-0)}"));
leaves("tables of different calculations", twoTables("[1]u8{u8(1 + 1)}", "[1]u8{u8(1 + 2)}"));
leaves("a table whose address is taken", twoTables("[1]u8{1}", "[1]u8{1}", "let b: *flash u8 = items(second)"));
