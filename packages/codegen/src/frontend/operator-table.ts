import { ts } from "ts-morph";
import type * as core from "../core/nodes.ts";

export interface Arithmetic {
  readonly kind: "arithmetic";
  readonly operator: core.ArithmeticOperator;
  /** It works on 32 whole bits. */
  readonly onBits: boolean;
  /** It stores its result in its left side, as `+=` does. */
  readonly assigns?: true;
}

export interface Logical {
  readonly kind: "logical";
  readonly operator: core.Logical["operator"];
  readonly assigns?: true;
}

export type Operator =
  | Arithmetic
  | Logical
  | { readonly kind: "equality"; readonly loose: boolean; readonly negated: boolean }
  | { readonly kind: "ordering"; readonly operator: core.CompareOperator }
  | { readonly kind: "assignment" | "comma" | "in" | "instanceof" };

const { SyntaxKind } = ts;
const arithmetic = (operator: core.ArithmeticOperator): Arithmetic => ({ kind: "arithmetic", operator, onBits: false });
const bitwise = (operator: core.ArithmeticOperator): Arithmetic => ({ kind: "arithmetic", operator, onBits: true });
const logical = (operator: Logical["operator"]): Logical => ({ kind: "logical", operator });
const assigning = (operator: Arithmetic | Logical): Operator => ({ ...operator, assigns: true });

const OPERATORS: Readonly<Record<ts.BinaryOperator, Operator>> = {
  [SyntaxKind.PlusToken]: arithmetic("+"),
  [SyntaxKind.PlusEqualsToken]: assigning(arithmetic("+")),
  [SyntaxKind.MinusToken]: arithmetic("-"),
  [SyntaxKind.MinusEqualsToken]: assigning(arithmetic("-")),
  [SyntaxKind.AsteriskToken]: arithmetic("*"),
  [SyntaxKind.AsteriskEqualsToken]: assigning(arithmetic("*")),
  [SyntaxKind.SlashToken]: arithmetic("/"),
  [SyntaxKind.SlashEqualsToken]: assigning(arithmetic("/")),
  [SyntaxKind.PercentToken]: arithmetic("%"),
  [SyntaxKind.PercentEqualsToken]: assigning(arithmetic("%")),
  [SyntaxKind.AsteriskAsteriskToken]: arithmetic("**"),
  [SyntaxKind.AsteriskAsteriskEqualsToken]: assigning(arithmetic("**")),
  [SyntaxKind.AmpersandToken]: bitwise("&"),
  [SyntaxKind.AmpersandEqualsToken]: assigning(bitwise("&")),
  [SyntaxKind.BarToken]: bitwise("|"),
  [SyntaxKind.BarEqualsToken]: assigning(bitwise("|")),
  [SyntaxKind.CaretToken]: bitwise("^"),
  [SyntaxKind.CaretEqualsToken]: assigning(bitwise("^")),
  [SyntaxKind.LessThanLessThanToken]: bitwise("<<"),
  [SyntaxKind.LessThanLessThanEqualsToken]: assigning(bitwise("<<")),
  [SyntaxKind.GreaterThanGreaterThanToken]: bitwise(">>"),
  [SyntaxKind.GreaterThanGreaterThanEqualsToken]: assigning(bitwise(">>")),
  [SyntaxKind.GreaterThanGreaterThanGreaterThanToken]: bitwise(">>>"),
  [SyntaxKind.GreaterThanGreaterThanGreaterThanEqualsToken]: assigning(bitwise(">>>")),
  [SyntaxKind.AmpersandAmpersandToken]: logical("&&"),
  [SyntaxKind.AmpersandAmpersandEqualsToken]: assigning(logical("&&")),
  [SyntaxKind.BarBarToken]: logical("||"),
  [SyntaxKind.BarBarEqualsToken]: assigning(logical("||")),
  [SyntaxKind.QuestionQuestionToken]: logical("??"),
  [SyntaxKind.QuestionQuestionEqualsToken]: assigning(logical("??")),
  [SyntaxKind.EqualsEqualsEqualsToken]: { kind: "equality", loose: false, negated: false },
  [SyntaxKind.ExclamationEqualsEqualsToken]: { kind: "equality", loose: false, negated: true },
  [SyntaxKind.EqualsEqualsToken]: { kind: "equality", loose: true, negated: false },
  [SyntaxKind.ExclamationEqualsToken]: { kind: "equality", loose: true, negated: true },
  [SyntaxKind.LessThanToken]: { kind: "ordering", operator: "<" },
  [SyntaxKind.LessThanEqualsToken]: { kind: "ordering", operator: "<=" },
  [SyntaxKind.GreaterThanToken]: { kind: "ordering", operator: ">" },
  [SyntaxKind.GreaterThanEqualsToken]: { kind: "ordering", operator: ">=" },
  [SyntaxKind.EqualsToken]: { kind: "assignment" },
  [SyntaxKind.CommaToken]: { kind: "comma" },
  [SyntaxKind.InKeyword]: { kind: "in" },
  [SyntaxKind.InstanceOfKeyword]: { kind: "instanceof" },
};

export function operatorOf(node: ts.BinaryExpression): Operator {
  return OPERATORS[node.operatorToken.kind];
}
