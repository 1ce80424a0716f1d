import { Environment, Lightformer } from '@react-three/drei'
import { type Context, createContext, type ReactElement, use } from 'react'

/** Whether a plain fill light stands in for the softboxes, whose filtering takes seconds without a GPU. */
export const Draft: Context<boolean> = createContext(false)

/** An element that never changes, since drei renders the environment again whenever it does. */
const softboxes = (
  <Environment resolution={64}>
    <color attach="background" args={['#5c5a5e']} />
    <Lightformer position={[-6, 3, 2.5]} scale={[3, 6]} intensity={5} color="#fff3e2" />
    <Lightformer position={[6, 2, -2]} scale={[2, 7]} intensity={6} color="#dfeaff" />
    <Lightformer position={[4, 1, 6]} scale={[3, 4]} intensity={2} />
    <Lightformer position={[0, 7, -1]} scale={[5, 5]} intensity={1.2} />
  </Environment>
)

/** A studio's light, made in code, so there is no HDR image to download. */
export function Softboxes(): ReactElement {
  return use(Draft) ? <ambientLight intensity={1.5} /> : softboxes
}
