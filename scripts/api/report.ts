// The public API as text, one line for each export and each member, from the declarations of a built package.
import type { ImportDeclaration } from 'typescript/ast'
import { type Checker, SymbolFlags, type Type, type Symbol as TypeSymbol } from 'typescript/sync'
import { isOptional, isOwn, membersOf, type Naming, printSignature, printStructure, printType } from './print-type.js'
import { entriesOf, withProgram } from './program.js'

/** How a line's type may change. What the package `gives` may narrow, what it `takes` may widen, and the rest `stays`. */
export type Rule = 'gives' | 'takes' | 'stays'

interface Export {
  /** With its entry: `core.World`. */
  name: string
  symbol: TypeSymbol
  /** A class that is exported with `export type` is no value. */
  flags: SymbolFlags
}

export function apiReport(folder: string): string {
  return withProgram(folder, [], (program, file) => {
    const { checker } = program.getProject()
    const imports = program.getSourceFile(file)?.statements as unknown as ImportDeclaration[]
    const modules = imports.map((statement) => exportsOf(checker, statement))
    const names = new Map<TypeSymbol, string>()
    for (const { name, symbol } of modules.flat()) if (!names.has(symbol)) names.set(symbol, name)
    const entries = modules.slice(0, entriesOf(folder).size)
    const blocks = entries.flat().map((item) => linesOf({ checker, names }, item).join('\n'))
    return `${blocks.join('\n\n')}\n`
  })
}

function exportsOf(checker: Checker, { moduleSpecifier, importClause }: ImportDeclaration): Export[] {
  const module = checker.getSymbolAtLocation(moduleSpecifier)
  if (!module) throw new Error(`${moduleSpecifier.getText()} has no declarations. Run \`npm run build\` first.`)
  const namespace = importClause?.getText().split(' ').at(-1)
  const items = checker.getExportsOfModule(module).map((symbol) => ({
    name: `${namespace}.${symbol.name}`,
    symbol: symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    flags: checker.getSymbolFlags(symbol, true),
  }))
  return items.sort((a, b) => (a.name < b.name ? -1 : 1))
}

function linesOf(naming: Naming, { name, symbol, flags }: Export): string[] {
  const [isValue, isType] = [flags & SymbolFlags.Value, symbol.flags & SymbolFlags.Type]
  const first = naming.names.get(symbol)
  if (first !== name) {
    return [
      ...(isValue ? [`stays value ${name}: typeof ${first}`] : []),
      ...(isType ? [`stays type ${name}: ${first}`] : []),
    ]
  }
  return [
    ...(isValue ? [`gives value ${name}: ${printValue(naming, naming.checker.getTypeOfSymbol(symbol))}`] : []),
    ...(isType ? typeLines(naming, name, naming.checker.getDeclaredTypeOfSymbol(symbol)) : []),
  ]
}

function printValue(naming: Naming, type: Type): string {
  const constructors = type.getConstructSignatures().map((signature) => `(new ${printSignature(naming, signature)})`)
  return constructors.length > 0 ? constructors.join(' & ') : printType(naming, type)
}

function typeLines(naming: Naming, name: string, type: Type): string[] {
  const { checker } = naming
  const isRecord = type.isIntersectionType() || (type.isObjectType() && !checker.isArrayLikeType(type))
  if (!isRecord || type.getCallSignatures().length > 0) return [`takes type ${name}: ${printStructure(naming, type)}`]
  const base = foreignBase(type)
  const members = membersOf(type).filter((member) => isOwn(member) && !base?.getProperty(member.name))
  const memberLines = members.map((member) => {
    const readonly = checker.isReadonlySymbol(member)
    const subject = `${readonly ? 'readonly' : 'member'} ${name}.${member.name}${isOptional(member) ? '?' : ''}`
    return `${ruleOf(name, member, readonly)} ${subject}: ${printType(naming, checker.getTypeOfSymbol(member))}`
  })
  return [`gives type ${name}: ${base ? printType(naming, base).replace(/<.*/, '') : 'object'}`, ...memberLines]
}

function ruleOf(owner: string, member: TypeSymbol, readonly: boolean): Rule {
  if (isOptional(member) || /(Options|Props)$/.test(owner)) return 'takes'
  return readonly || member.flags & SymbolFlags.Method ? 'gives' : 'stays'
}

/** The nearest base class that a peer or the standard library declares. It stands for all of its members. */
function foreignBase(type: Type): Type | undefined {
  const declared = type.isTypeReference() ? type.getTarget() : type
  const base = declared.isClassOrInterface() ? declared.getBaseTypes()?.[0] : undefined
  const symbol = base?.getSymbol()
  if (!base || !symbol || !(symbol.flags & SymbolFlags.Value)) return undefined
  return isOwn(symbol) ? foreignBase(base) : base
}
