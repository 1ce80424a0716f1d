// TypeScript views of what the kernels declare, so that each layout and signature is written once.
import { Class, type Element, type FunctionPrototype, Global, type Program, PropertyPrototype } from 'assemblyscript'

const VIEWS: Record<string, [view: string, shift: number]> = { f32: ['f32', 2], f64: ['f64', 3] }
const POINTER_VIEW: [view: string, shift: number] = ['i32', 2]

/** The signatures of the functions that a folder's index.ts exports. Records and arrays are passed by address. */
export function kernelBindings(program: Program, folder: string): string {
  const exported = program.filesByName.get(`${folder}/index`)?.exports ?? new Map<string, Element>()
  const methods = [...exported].map(([name, element]) => {
    const { parameters, returnType } = (element as FunctionPrototype).functionTypeNode
    const returns = returnType.range.toString() === 'void' ? 'void' : 'number'
    return `  ${name}(${parameters.map((parameter) => `${parameter.name.text}: number`).join(', ')}): ${returns}\n`
  })
  return `export interface Kernels {\n${methods.join('')}}\n`
}

/** A class with accessors for each of a folder's records, and the value of each constant there. */
export function recordBindings(program: Program, folder: string): string {
  const declared = (element: Element): boolean => element.internalName.startsWith(`${folder}/records/`)
  const constants = [...program.elementsByName.values()]
    .filter((element) => declared(element) && element instanceof Global)
    .map((element) => `export const ${element.name}: number = ${(element as Global).initializerNode?.range}\n`)
  const records = [...program.instancesByName.values()]
    .filter((element) => declared(element) && element instanceof Class)
    .map((element) => recordClass(element as Class))
  return `import { HeapRecord } from '../wasm/record.js'\n\n${[...new Set(constants)].join('')}\n${records.join('\n')}`
}

function recordClass(record: Class): string {
  const accessors = [...(record.members?.values() ?? [])].flatMap((member) => {
    const field = member instanceof PropertyPrototype ? member.instance : null
    // What a record inherits is the kernels' own.
    return field?.isField && field.parent === record
      ? [accessor(field.name, field.type.toString(), field.memoryOffset)]
      : []
  })
  const size = `  static readonly bytes: number = ${record.nextMemoryOffset}\n`
  return `export class ${record.name}Record extends HeapRecord {\n${size}${accessors.join('')}}\n`
}

function accessor(name: string, type: string, offset: number): string {
  // A vector is reached through its index in `heap.f32`.
  if (type === 'v128') return `  get ${name}At(): number { return (this.at + ${offset}) >> 2 }\n`
  const [view, shift] = VIEWS[type] ?? POINTER_VIEW
  const slot = `this.heap.${view}[(this.at + ${offset}) >> ${shift}]`
  return `  get ${name}(): number { return ${slot} }\n  set ${name}(value: number) { ${slot} = value }\n`
}
