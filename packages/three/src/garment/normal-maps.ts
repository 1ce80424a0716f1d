import { type BufferGeometry, type Material, type MeshPhysicalMaterial, Vector3 } from 'three'

/** Faces that are asked which way their tangents lie. A mesh has one convention, so a few are enough. */
const SAMPLES: number = 64

/**
 * Whether a geometry's bitangents run against its v coordinate, as those of glTF do. Cloth is drawn without tangents,
 * in a frame that runs with v, so its normal maps would then light bumps as dents.
 */
export function opposesUvs({ attributes: { position, normal, tangent, uv }, index }: BufferGeometry): boolean {
  if (!normal || !tangent || !uv) return false
  const faces = Math.floor((index ?? position).count / 3)
  let votes = 0
  for (let face = 0; face < faces; face += Math.ceil(faces / SAMPLES)) {
    const [a, ...others] = [0, 1, 2].map((k) => index?.getX(3 * face + k) ?? 3 * face + k)
    const [origin, up, along] = [position, normal, tangent].map((each) => new Vector3().fromBufferAttribute(each, a))
    const bitangent = up.cross(along).multiplyScalar(tangent.getW(a))
    const [b, c] = others.map((vertex) => ({
      rise: new Vector3().fromBufferAttribute(position, vertex).sub(origin).dot(bitangent),
      u: uv.getX(vertex) - uv.getX(a),
      v: uv.getY(vertex) - uv.getY(a),
    }))
    votes += Math.sign((b.u * c.rise - c.u * b.rise) * (b.u * c.v - c.u * b.v))
  }
  return votes < 0
}

/** Turns over the green channel of a material's normal maps. A second call undoes it. */
export function turnNormalMaps(material: Material): void {
  const { normalScale, clearcoatNormalScale } = material as Partial<MeshPhysicalMaterial>
  if (normalScale) normalScale.y *= -1
  if (clearcoatNormalScale) clearcoatNormalScale.y *= -1
}
