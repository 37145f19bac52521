import { BOOLEAN } from "../analysis/value.ts";
import type * as core from "../core/nodes.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { BOOL, VOID } from "../ir/types.ts";
import { required } from "../support/collections.ts";
import { numberOf } from "./arithmetic.ts";
import type { Body } from "./body.ts";
import { viewOf } from "./conversion.ts";
import { storeDeclared } from "./number-conversion.ts";
import { referenceOf } from "./objects.ts";
import type { Operand } from "./operand.ts";
import { textType } from "./text.ts";

function argumentOf(body: Body, operand: Operand, type: core.ExternType): ir.Expression {
  const { memory, representations } = body.lowering;
  switch (type.kind) {
    case "number": {
      const { expression, range } = numberOf(body, operand);
      return storeDeclared(expression, range, type.type, body.location);
    }
    case "text": {
      const text = body.narrow(operand, (kind) => kind === "text", "text is missing");
      return make.convert(viewOf(text), textType(text.value));
    }
    case "buffer":
      return memory.itemsOf(referenceOf(body, operand));
    case "object": {
      const { sites, expression } = referenceOf(body, operand);
      return expression ?? make.address(memory.staticPlace(sites[0]));
    }
    default:
      return required(
        body.convert(
          body.narrow(operand, (kind) => kind === "boolean", "a boolean is missing"),
          representations.of(BOOLEAN),
        ),
        "boolean",
      );
  }
}

export function lowerExtern(body: Body, node: core.ExternCall): Operand {
  const { extern } = node;
  const args = body
    .operands(node.args)
    .slice(0, extern.parameters.length)
    .map((operand, i) => argumentOf(body, operand, extern.parameters[i]));
  const { result } = extern;
  const type = result.kind === "number" ? result.type : result.kind === "boolean" ? BOOL : VOID;
  const call: ir.ExternCall = { kind: "extern", type, extern, args, location: body.location };
  if (type !== VOID) return body.operand(body.valueOf(node), body.temporary("result", type, call));
  body.emit({ kind: "evaluate", value: call });
  return body.operand(body.valueOf(node));
}
