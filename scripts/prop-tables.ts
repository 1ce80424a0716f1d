import { join } from 'node:path'
import { API, type Checker, SignatureKind, SymbolFlags, type Symbol as TypeSymbol } from 'typescript/sync'
import type { Plugin } from 'vite'
import type { ComponentDoc, PropDoc } from '../stories/reference/types.js'
import { ROOT } from './paths.js'

const MODULE = 'virtual:prop-tables'

function describeProp(checker: Checker, prop: TypeSymbol): PropDoc {
  const declaration = prop.declarations[0].resolve() as unknown as { type: { getText(): string } }
  return {
    name: prop.name,
    type: declaration.type.getText().replace(/\s+/g, ' '),
    required: !(prop.flags & SymbolFlags.Optional),
    description: prop.getDocumentationComment(checker),
    fallback: prop.getJsDocTags(checker).find(({ name }) => name === 'default')?.text,
  }
}

/** The hundreds of props that come from a `<mesh>` or an `<img>` would bury ours. */
function isOurs({ declarations }: TypeSymbol): boolean {
  return declarations.length > 0 && !declarations[0].path.includes('/node_modules/')
}

/** Each component that `drapery` exports, as the compiler sees it. Storybook's own reader cannot follow `extends`. */
export function readComponents(): ComponentDoc[] {
  const api = new API({ cwd: ROOT })
  try {
    const [{ checker }] = api.createSnapshot({ openProjects: [join(ROOT, 'tsconfig.json')] }).getProjects()
    const entry = checker.getSymbolOfSourceFile(join(ROOT, 'packages', 'react', 'src', 'index.ts')) as TypeSymbol
    return checker
      .getExportsOfModule(entry)
      .map((exported) => checker.getAliasedSymbol(exported))
      .filter(({ name, flags }) => /^[A-Z]/.test(name) && flags & SymbolFlags.Function)
      .map((component) => {
        const [signature] = checker.getSignaturesOfType(checker.getTypeOfSymbol(component), SignatureKind.Call)
        const props = checker.getPropertiesOfType(checker.getTypeOfSymbol(signature.getParameters()[0]))
        return {
          name: component.name,
          description: component.getDocumentationComment(checker),
          props: props.filter(isOurs).map((prop) => describeProp(checker, prop)),
        }
      })
  } finally {
    api.close()
  }
}

/** Gives the Storybook `readComponents()` as a module. */
export function propTables(): Plugin {
  return {
    name: 'prop-tables',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load: (id) => (id === `\0${MODULE}` ? `export default ${JSON.stringify(readComponents())}` : undefined),
  }
}
