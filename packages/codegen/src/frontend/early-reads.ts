// The fields that an object's constructors may read before they set them, as when a base constructor calls an override.
import { ts } from "ts-morph";
import { isWritten } from "./captures.ts";
import {
  admitsUndefined,
  ancestorsOf,
  declaredFields,
  explicitConstructor,
  isStatic,
  parameterFields,
} from "./classes.ts";
import { bare, type Frontend } from "./context.ts";
import { propertyName } from "./patterns.ts";

/** Goes through the code that builds one object, in the order in which it runs. */
class Construction {
  readonly readEarly = new Set<string>();
  private readonly unset: Set<string>;
  private readonly entered = new Set<ts.Node>();

  constructor(
    private readonly frontend: Frontend,
    /** The class and its ancestors, nearest first. */
    private readonly lineage: readonly ts.ClassDeclaration[],
  ) {
    const fields = lineage.flatMap((owner) => [...parameterFields(owner), ...declaredFields(owner)]);
    this.unset = new Set(
      fields.filter((field) => !ts.isAutoAccessorPropertyDeclaration(field)).map(({ name }) => this.keyOf(name)),
    );
  }

  construct(depth: number): void {
    const owner = this.lineage[depth];
    if (!owner) return;
    this.construct(depth + 1);
    for (const field of declaredFields(owner)) {
      if (field.initializer) this.run(field.initializer);
      if (field.initializer || admitsUndefined(this.frontend, field)) this.unset.delete(this.keyOf(field.name));
    }
    for (const { name } of parameterFields(owner)) this.unset.delete(this.keyOf(name));
    const body = explicitConstructor(owner)?.body;
    if (body) this.run(body);
  }

  private keyOf(name: ts.PropertyName | ts.BindingName): string {
    return propertyName({ frontend: this.frontend }, name);
  }

  /** Gives true once the code waits, since the object is finished by the time that it goes on. */
  private run(node: ts.Node): boolean {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return false;
    const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    if (isAssignment) return this.run(node.right) || this.run(node.left);
    if (ts.forEachChild(node, (child) => this.run(child)) || ts.isAwaitExpression(node)) return true;
    if (ts.isPropertyAccessExpression(node)) this.noteMember(node);
    return false;
  }

  private noteMember(node: ts.PropertyAccessExpression): void {
    const { kind } = bare(node.expression);
    if (kind !== ts.SyntaxKind.ThisKeyword && kind !== ts.SyntaxKind.SuperKeyword) return;
    const key = this.keyOf(node.name);
    if (this.unset.has(key) && !isOnlyWritten(node)) this.readEarly.add(key);
    if (isWritten(node)) this.unset.delete(key);
    const caller = ts.findAncestor(node, ts.isClassDeclaration);
    const owners = kind === ts.SyntaxKind.SuperKeyword && caller ? ancestorsOf(this.frontend, caller) : this.lineage;
    const isMeant = (member: ts.ClassElement): member is ts.MethodDeclaration | ts.AccessorDeclaration => {
      const fits = isWritten(node)
        ? ts.isSetAccessor(member)
        : ts.isMethodDeclaration(member) || ts.isGetAccessor(member);
      return fits && !isStatic(member) && member.name !== undefined && this.keyOf(member.name) === key;
    };
    const method = owners.flatMap(({ members }) => members.filter(isMeant)).find(({ body }) => body);
    if (!method?.body || this.entered.has(method)) return;
    // Later on fewer fields are unset, so a second call would find nothing new.
    this.entered.add(method);
    this.run(method.body);
  }
}

function isOnlyWritten(node: ts.Node): boolean {
  const { parent } = node;
  const isUpdate = ts.isBinaryExpression(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
  return isWritten(node) && !isUpdate;
}

export function fieldsReadEarly(frontend: Frontend, node: ts.ClassDeclaration): string[] {
  const construction = new Construction(frontend, [node, ...ancestorsOf(frontend, node)]);
  construction.construct(0);
  return [...construction.readEarly];
}
