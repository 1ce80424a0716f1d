import {
  type Checker,
  ElementFlags,
  ModifierFlags,
  type Signature,
  SymbolFlags,
  type Type,
  type Symbol as TypeSymbol,
} from 'typescript/sync'

/** The namespace by which a report names each peer's types. Those of the standard library need none. */
export const PEERS: Record<string, string> = {
  three: 'THREE',
  'three/webgpu': 'WEBGPU',
  react: 'React',
  '@react-three/fiber': 'Fiber',
}

export interface Naming {
  checker: Checker
  /** What a user calls each type that an entry or a peer exports. */
  names: Map<TypeSymbol, string>
}

const pathOf = (symbol: TypeSymbol): string => symbol.declarations[0]?.resolve()?.getSourceFile().fileName ?? ''

/** Whether the package declares it, and not a peer or the standard library. */
export const isOwn = (symbol: TypeSymbol): boolean => !pathOf(symbol).includes('/node_modules/')
export const isOptional = (symbol: TypeSymbol): boolean => (symbol.flags & SymbolFlags.Optional) !== 0

function isPublic(member: TypeSymbol): boolean {
  const declaration = member.declarations[0]?.resolve() as { modifierFlags?: number } | undefined
  const hidden = (declaration?.modifierFlags ?? 0) & (ModifierFlags.Private | ModifierFlags.Protected)
  // Names that start so are `#private`, or keyed by a symbol.
  return !hidden && !/^(#|__[#@])/.test(member.name)
}

/** The members that a user can name, inherited ones too, in the order of the alphabet. */
export function membersOf(type: Type): TypeSymbol[] {
  return type
    .getProperties()
    .filter(isPublic)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
}

/**
 * A type in a user's words: by name if it is exported, and otherwise by its structure.
 * So neither the files nor the names of internal types show. `open` holds the types that are being printed.
 */
export function printType(naming: Naming, type: Type, open: Type[] = []): string {
  return printName(naming, type, open) ?? printStructure(naming, type, open)
}

function printName(naming: Naming, type: Type, open: Type[]): string | undefined {
  const { checker, names } = naming
  if (type.isTypeParameter()) return type.isThisType ? printType(naming, type.getConstraint() as Type) : 'any'
  const alias = type.getAliasSymbol()
  const symbol = type.getSymbol()
  const ownArguments = type.isTypeReference() ? checker.getTypeArguments(type) : []
  const arity = type.isTypeReference() ? type.getTarget().getTypeParameters?.().length : 0
  const candidates: [TypeSymbol | undefined, readonly Type[]][] = [
    [alias, alias ? type.getAliasTypeArguments() : []],
    [
      symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface) ? symbol : undefined,
      ownArguments.slice(0, arity),
    ],
  ]
  for (const [named, typeArguments] of candidates) {
    const name = named && (names.get(named) ?? (/\/lib\.[\w.]+\.d\.ts$/.test(pathOf(named)) ? named.name : undefined))
    // `Omit<Internal, 'key'>` and the like are printed as their result, which does not depend on how it is spelt.
    if (!name || /^(Omit|Pick|Partial|Required|Readonly)$/.test(name)) continue
    const list = typeArguments.map((argument) => printType(naming, argument, open))
    return list.length > 0 ? `${name}<${list.join(', ')}>` : name
  }
}

export function printStructure(naming: Naming, type: Type, outer: Type[] = []): string {
  const { checker } = naming
  if (outer.includes(type)) return 'any'
  const open = [...outer, type]
  const print = (part: Type): string => printType(naming, part, open)
  const printOperand = (part: Type): string => print(part).replace(/^(?:new )?\(.*=>.*$/, '($&)')
  if (type.isUnionType()) {
    const origin = type.getOrigin()
    const parts = new Set((origin?.isUnionType() ? origin : type).getTypes().map(printOperand))
    if (parts.has('true') && parts.delete('false')) parts.add('boolean').delete('true')
    return [...parts].sort().join(' | ')
  }
  if (type.isIntersectionType()) return type.getTypes().map(printOperand).sort().join(' & ')
  if (type.isTupleType()) {
    const { elementFlags, readonly } = type.getTarget()
    const elements = elementFlags.map((flags, i) => {
      const element = print(checker.getTypeArguments(type)[i])
      if (flags & ElementFlags.Rest) return `...Array<${element}>`
      return flags & ElementFlags.Optional ? `(${element})?` : element
    })
    return `${readonly ? 'readonly ' : ''}[${elements.join(', ')}]`
  }
  if (!type.isObjectType()) return checker.typeToString(type).replaceAll('"', "'")
  const calls = type.getCallSignatures().map((signature) => printSignature(naming, signature, open))
  if (calls.length > 0) return calls.length === 1 ? calls[0] : calls.map((call) => `(${call})`).join(' & ')
  // A user cannot write a value with a hidden member. The released programs pass the package's own.
  if (!type.getProperties().every(isPublic)) return 'never'
  const members = membersOf(type).map((member) => {
    const readonly = checker.isReadonlySymbol(member) ? 'readonly ' : ''
    const key = /^[\w$]+$/.test(member.name) ? member.name : `'${member.name}'`
    return `${readonly}${key}${isOptional(member) ? '?' : ''}: ${print(checker.getTypeOfSymbol(member))}`
  })
  const indices = type.getIndexInfos().map(({ keyType, valueType }) => `[key: ${print(keyType)}]: ${print(valueType)}`)
  return `{ ${[...members, ...indices].join('; ')} }`
}

export function printSignature(naming: Naming, signature: Signature, open: Type[] = []): string {
  const { checker } = naming
  const parameters = signature.getParameters().map((parameter) => {
    const node = parameter.valueDeclaration?.resolve() as { dotDotDotToken?: unknown; questionToken?: unknown }
    const name = `${node?.dotDotDotToken ? '...' : ''}${parameter.name.replace(/^__0$/, 'props')}${node?.questionToken ? '?' : ''}`
    return `${name}: ${printType(naming, checker.getTypeOfSymbol(parameter), open)}`
  })
  return `(${parameters.join(', ')}) => ${printType(naming, checker.getReturnTypeOfSignature(signature), open)}`
}
