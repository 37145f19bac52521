// Whether the code around an index has just compared it with the length, so that reading past the end needs no thought.
import { ts } from "ts-morph";
import { methodNamedBy } from "./built-ins.ts";
import { isWritten, ownerOf } from "./captures.ts";
import { bare, type Frontend } from "./context.ts";

const { SyntaxKind } = ts;

/** `container[index]` or `container.charCodeAt(index)`. */
export interface Access {
  readonly container: ts.Expression;
  readonly index: ts.Expression;
}

interface Guard {
  readonly condition: ts.Expression;
  /** The code that runs only if the condition held. */
  readonly region: ts.Node;
}

function contains(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

function someWithin(node: ts.Node, matches: (node: ts.Node) => boolean): boolean {
  return matches(node) || (ts.forEachChild(node, (child) => someWithin(child, matches)) ?? false);
}

/** Whether two expressions name one variable, or one field or item of it. */
function isSamePlace(frontend: Frontend, first: ts.Expression, second: ts.Expression): boolean {
  const [a, b] = [bare(first), bare(second)];
  if (ts.isIdentifier(a) && ts.isIdentifier(b)) return frontend.symbolOf(a) === frontend.symbolOf(b);
  if (ts.isNumericLiteral(a) && ts.isNumericLiteral(b)) return a.text === b.text;
  if (ts.isPropertyAccessExpression(a) && ts.isPropertyAccessExpression(b)) {
    return a.name.text === b.name.text && isSamePlace(frontend, a.expression, b.expression);
  }
  if (ts.isElementAccessExpression(a) && ts.isElementAccessExpression(b)) {
    const isSameKey = isSamePlace(frontend, a.argumentExpression, b.argumentExpression);
    return isSameKey && isSamePlace(frontend, a.expression, b.expression);
  }
  return a.kind === SyntaxKind.ThisKeyword && b.kind === SyntaxKind.ThisKeyword;
}

export function isLength(node: ts.Node): node is ts.PropertyAccessExpression & { name: { text: "length" } } {
  return ts.isPropertyAccessExpression(node) && node.name.text === "length";
}

/** Whether a number is made of whole numbers from zero up, and only ever added to. */
function isCount(frontend: Frontend, written: ts.Expression, seen = new Set<ts.Node>()): boolean {
  const node = bare(written);
  const counts = (part: ts.Expression): boolean => isCount(frontend, part, seen);
  if (ts.isNumericLiteral(node)) return Number.isInteger(Number(node.text));
  if (ts.isBinaryExpression(node)) {
    return node.operatorToken.kind === SyntaxKind.PlusToken && counts(node.left) && counts(node.right);
  }
  if (isLength(node)) return true;
  const variable = ts.isIdentifier(node) ? frontend.declarationOf(node) : undefined;
  if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return false;
  if (seen.has(variable)) return true;
  seen.add(variable);
  const keepsCounting = ({ parent }: ts.Node): boolean => {
    if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
      return parent.operator === SyntaxKind.PlusPlusToken;
    }
    if (!ts.isBinaryExpression(parent)) return false;
    const { kind } = parent.operatorToken;
    return (kind === SyntaxKind.PlusEqualsToken || kind === SyntaxKind.EqualsToken) && counts(parent.right);
  };
  return (
    counts(variable.initializer) && frontend.captures.referencesTo(variable).filter(isWritten).every(keepsCounting)
  );
}

function saysBelowLength(frontend: Frontend, written: ts.Expression, access: Access): boolean {
  const condition = bare(written);
  if (!ts.isBinaryExpression(condition)) return false;
  const isBelow = (index: ts.Expression, length: ts.Expression): boolean =>
    isLength(length) &&
    isSamePlace(frontend, index, access.index) &&
    isSamePlace(frontend, length.expression, access.container);
  const { left, right } = condition;
  switch (condition.operatorToken.kind) {
    case SyntaxKind.AmpersandAmpersandToken:
      return saysBelowLength(frontend, left, access) || saysBelowLength(frontend, right, access);
    case SyntaxKind.LessThanToken:
      return isBelow(left, bare(right));
    case SyntaxKind.GreaterThanToken:
      return isBelow(right, bare(left));
    default:
      return false;
  }
}

function conditionOver(node: ts.Node): ts.Expression | undefined {
  const { parent } = node;
  if (ts.isForStatement(parent)) return parent.statement === node ? parent.condition : undefined;
  if (ts.isWhileStatement(parent)) return parent.statement === node ? parent.expression : undefined;
  if (ts.isIfStatement(parent)) return parent.thenStatement === node ? parent.expression : undefined;
  if (ts.isConditionalExpression(parent)) return parent.whenTrue === node ? parent.condition : undefined;
  const isAnd = ts.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken;
  return isAnd && parent.right === node ? parent.left : undefined;
}

function guardsAround(node: ts.Node): Guard[] {
  const guards: Guard[] = [];
  const owner = ownerOf(node);
  for (let region = node; region !== owner; region = region.parent) {
    const condition = conditionOver(region);
    if (condition) guards.push({ condition, region });
  }
  return guards;
}

/** Whether the index or the length can change between the guard and the access. */
function isOutdated(frontend: Frontend, { condition, region }: Guard, { container, index }: Access): boolean {
  const isInnerLoop = (node: ts.Node): boolean => ts.isIterationStatement(node, false) && contains(region, node);
  const mayComeFirst = (node: ts.Node): boolean => {
    const loop = ts.findAncestor(node, (outer) => isInnerLoop(outer) && contains(outer, index));
    return node.pos < index.pos || loop !== undefined;
  };
  const changes = (node: ts.Node): boolean => {
    if (methodNamedBy(frontend, node).shortens) return true;
    if (!ts.isExpression(node) || !isWritten(node)) return false;
    return isLength(node) || isSamePlace(frontend, node, container) || isSamePlace(frontend, node, index);
  };
  return [condition, region].some((part) => someWithin(part, (node) => changes(node) && mayComeFirst(node)));
}

function guardsOf(frontend: Frontend, access: Access): Guard[] {
  const counter = ts.isIdentifier(access.index) ? frontend.declarationOf(access.index) : undefined;
  if (!counter || frontend.captures.isSharedWithFunctions(counter) || !isCount(frontend, access.index)) return [];
  return guardsAround(access.index).filter(
    (guard) => saysBelowLength(frontend, guard.condition, access) && !isOutdated(frontend, guard, access),
  );
}

/** As in `for (let i = 0; i < items.length; i++) items[i]`. */
export function isInCountedLoop(frontend: Frontend, access: Access): boolean {
  return guardsOf(frontend, access).some(({ region }) => ts.isForStatement(region.parent));
}

/** As in a counted loop, or in `i < text.length && text.charCodeAt(i) > 32`. */
export function isBelowLength(frontend: Frontend, access: Access): boolean {
  return guardsOf(frontend, access).length > 0;
}
