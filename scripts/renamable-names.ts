/** Works out from the TypeScript program which of the runtime's property names no one else can see. */
import { resolve, sep } from "node:path";
import ts from "typescript";
import { ALL_ENTRIES } from "./package/entries.js";

/** The entries whose bundles are renamed. What they export is public. */
const ENTRIES = Object.values(ALL_ENTRIES);

/** The types of what a module holds. Some are not public, as each part states its own data. */
const TABLE_TYPE = /(?:Tables|Data)$/;

function isUnder(folder: string, node: ts.Node): boolean {
  return resolve(node.getSourceFile().fileName).startsWith(resolve(folder) + sep);
}

function isOurs(symbol: ts.Symbol | undefined): boolean {
  const declarations = symbol?.declarations ?? [];
  const isInSource = (node: ts.Node): boolean =>
    isUnder("src", node) && !node.getSourceFile().isDeclarationFile;
  return declarations.length > 0 && declarations.every(isInSource);
}

function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

/** The properties of the given types, and of all of our types that they lead to. */
function namesReachedFrom(roots: ts.Type[], checker: ts.TypeChecker): Set<string> {
  const names = new Set<string>();
  const types = new Set(roots);
  for (const type of types) {
    const reached = [...(type.aliasTypeArguments ?? []), checker.getBaseConstraintOfType(type)];
    if (type.isUnionOrIntersection()) reached.push(...type.types);
    if (type.flags & ts.TypeFlags.Object) {
      const reference = type as ts.TypeReference;
      const isInstance = reference.objectFlags & ts.ObjectFlags.Reference;
      if (isInstance) reached.push(reference.target, ...checker.getTypeArguments(reference));
      // An instance has the members of its generic type, which ends the walk through recursive ones.
      if (!isInstance || reference.target === type) {
        for (const property of type.getProperties()) {
          names.add(property.name);
          if (isOurs(property)) reached.push(checker.getTypeOfSymbol(property));
        }
        for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
          reached.push(signature.getReturnType());
          reached.push(...signature.parameters.map((given) => checker.getTypeOfSymbol(given)));
        }
        reached.push(...checker.getIndexInfosOfType(type).map((index) => index.type));
      }
    }
    for (const next of reached) if (next) types.add(next);
  }
  return names;
}

function exportedTypes(entry: ts.SourceFile, checker: ts.TypeChecker): ts.Type[] {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(entry) as ts.Symbol)
    .map((name) => (name.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name))
    .flatMap((symbol) => [
      checker.getDeclaredTypeOfSymbol(symbol),
      checker.getTypeOfSymbol(symbol),
    ]);
}

/** Whether a value of this type has the property, and only by our own declarations. */
function declares(type: ts.Type, name: string): boolean {
  const members = type.isUnion() ? type.types : [type];
  const properties = members.flatMap((member) => member.getProperty(name) ?? []);
  return properties.length > 0 && properties.every(isOurs);
}

/** The name that this node needs to be spelt out: as a string, or as a key of another's object. */
function pinnedName(node: ts.Node, checker: ts.TypeChecker): string | undefined {
  const { parent } = node;
  if (ts.isStringLiteralLike(node)) return ts.isLiteralTypeNode(parent) ? undefined : node.text;
  if (!ts.isIdentifier(node)) return undefined;
  const name = node.text;
  if (ts.isPropertyAccessExpression(parent) && parent.name === node) {
    const owner = checker.getApparentType(
      checker.getTypeAtLocation(parent.expression).getNonNullableType(),
    );
    const isExport = (owner.symbol?.flags ?? 0) & ts.SymbolFlags.Module;
    return declares(owner, name) && !isExport ? undefined : name;
  }
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node) {
    if (!ts.isObjectBindingPattern(parent.parent) || parent.dotDotDotToken) return undefined;
    const owner = checker.getApparentType(checker.getTypeAtLocation(parent.parent));
    return declares(owner, name) ? undefined : name;
  }
  // CodeMirror calls the members of these classes by name.
  if (ts.isClassElement(parent) && parent.name === node && isUnder("src/editor/codemirror", node)) {
    return name;
  }
  const literal = parent.parent;
  if (literal && ts.isObjectLiteralExpression(literal)) {
    if ((parent as ts.ObjectLiteralElement).name !== node) return undefined;
    const wanted = checker.getContextualType(literal);
    // The runtime prints no object and lists the keys of none but its user's, while the builder may.
    const isSafe = wanted ? declares(wanted, name) : isUnder("src/runtime", node);
    return isSafe ? undefined : name;
  }
  return undefined;
}

export interface PropertyNames {
  /**
   * The members of the runtime's classes and interfaces, without those that a public type or a type of
   * the tables has, that stand anywhere as a string, or that are used on an object which is not ours.
   */
  readonly renamable: ReadonlySet<string>;
  /** Every property that the source reads, which no new name may be. */
  readonly taken: ReadonlySet<string>;
}

export function propertyNames(): PropertyNames {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const program = ts.createProgram(
    [...ENTRIES, ...ts.sys.readDirectory("src", [".d.ts"])],
    options,
  );
  const checker = program.getTypeChecker();
  const files = program.getSourceFiles().filter((file) => isUnder(".", file));
  const sources = files.filter((file) => !file.fileName.includes("node_modules"));
  const roots = ENTRIES.flatMap((entry) =>
    exportedTypes(program.getSourceFile(entry) as ts.SourceFile, checker),
  );
  const names = new Set<string>();
  for (const file of sources.filter((source) => isUnder("src/runtime", source))) {
    walk(file, (node) => {
      if (!ts.isClassDeclaration(node) && !ts.isInterfaceDeclaration(node)) return;
      if (TABLE_TYPE.test(node.name?.text ?? "")) roots.push(checker.getTypeAtLocation(node));
      for (const { name } of node.members) if (name && ts.isIdentifier(name)) names.add(name.text);
    });
  }
  for (const name of namesReachedFrom(roots, checker)) names.delete(name);
  const taken = new Set<string>();
  for (const file of sources) {
    walk(file, (node) => {
      if (ts.isPropertyAccessExpression(node)) taken.add(node.name.text);
      if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
        taken.add((node.propertyName ?? node.name).getText());
      }
      if (!names.has((node as ts.Identifier).text)) return;
      const pinned = pinnedName(node, checker);
      if (pinned) names.delete(pinned);
    });
  }
  return { renamable: names, taken };
}
