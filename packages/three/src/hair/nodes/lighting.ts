import type { LightingModel, NodeBuilder, NodeMaterial } from 'three/webgpu'
import type { FibreUniforms } from '../hair-shaders.js'
import { placeHair } from './placement.js'
import type { Float, StrandNodes, TSL, Vec3 } from './strands.js'

/** As in three's own materials. */
const MIN_ROUGHNESS: number = 0.045

/** The sums to which a lighting model adds. */
type ReflectedLight = Record<`${'direct' | 'indirect'}${'Diffuse' | 'Specular'}`, Vec3>

/** A fragment of a fibre, in view space. `exposure` is the share of light that the hair around it lets through. */
interface Fibre {
  tangent: Vec3
  tilt: Float
  exposure: Float
  shine: Float
}

/** The properties that make a standard material draw hair: `NORMAL_GLSL` and `LIGHT_GLSL`, which give the reasons. */
export function hairNodes(strands: StrandNodes, fibres: FibreUniforms): object {
  const { tsl, headToView } = strands
  const { diffuseColor, materialColor, materialRoughness, normalView, roughness, smoothstep, varying, vec3, vec4 } = tsl
  const hair = placeHair(strands, fibres)
  const tangent = strands.unit(headToView.mul(hair.tangent))
  const outside = strands.unit(headToView.mul(hair.outward))
  const inside = smoothstep(0, 0.6, outside.z.negate())
  const leaning = strands.unit(outside.add(vec3(0, 0, inside.mul(1.2).add(0.3))))
  const normal = strands.unit(leaning.sub(tangent.mul(leaning.dot(tangent).mul(0.75).add(hair.tilt))))
  const direction = varying(vec4(tangent, hair.tilt))
  const tint = varying(vec4(hair.tint, hair.light.mul(inside.mul(0.4).oneMinus())))
  const shine = strands.uniform(fibres.shine)
  const fibre = { tangent: direction.xyz.normalize(), tilt: direction.w, exposure: tint.w, shine }
  return {
    positionNode: hair.edge,
    normalNode: varying(normal).normalize(),
    // The shadow pass would compute a `colorNode`, and so all of the varyings, only to read its alpha.
    setupDiffuseColor(this: NodeMaterial, builder: NodeBuilder): void {
      Object.getPrototypeOf(this).setupDiffuseColor.call(this, builder)
      diffuseColor.rgb.assign(materialColor.rgb.mul(tint.xyz).min(1))
    },
    // three roughens a surface where its normal changes fast, but reads the geometry's normal, which ribbons lack.
    setupVariants(this: NodeMaterial, builder: NodeBuilder): void {
      Object.getPrototypeOf(this).setupVariants.call(this, builder)
      const change = normalView.dFdx().abs().max(normalView.dFdy().abs())
      roughness.assign(materialRoughness.max(MIN_ROUGHNESS).add(change.x.max(change.y).max(change.z)).min(1))
    },
    setupLightingModel(this: NodeMaterial, builder: NodeBuilder): LightingModel {
      const standard = Object.getPrototypeOf(this).setupLightingModel.call(this, builder)
      return Object.assign(standard, fibreLighting(tsl, fibre))
    },
  }
}

function fibreLighting(tsl: TSL, { tangent, tilt, exposure, shine }: Fibre): object {
  const { diffuseColor, float, mix, normalView, positionViewDirection: view, roughness, vec3 } = tsl
  const pigment = diffuseColor.rgb
  const lobe = (halfway: Vec3, shift: number, spread: Float): Float =>
    tangent.dot(halfway).sub(shift).sub(tilt).div(spread).pow2().mul(-0.5).exp()
  return {
    direct(light: { lightDirection: Vec3; lightColor: Vec3; reflectedLight: ReflectedLight }): void {
      const { lightDirection, lightColor, reflectedLight } = light
      const halfway = lightDirection.add(view).add(1e-6).normalize()
      const across = tangent.dot(lightDirection).pow2().oneMinus().saturate().sqrt()
      const reach = normalView.dot(lightDirection).mul(0.62).add(0.38).saturate()
      const arriving = lightColor.mul(reach.mul(exposure).div(Math.PI))
      const spread = roughness.mul(0.16)
      const white = mix(vec3(0.55), pigment.sqrt(), 0.35).mul(lobe(halfway, -0.05, spread))
      const coloured = pigment.mul(lobe(halfway, 0.14, spread.mul(2.2)).mul(1.3))
      const through = lightDirection.dot(view).negate().saturate().pow4().mul(normalView.dot(view).abs().oneMinus())
      const scattered = arriving.mul(mix(0.3, 0.85, across)).add(lightColor.mul(through.mul(0.3)))
      reflectedLight.directDiffuse.addAssign(pigment.mul(scattered))
      reflectedLight.directSpecular.addAssign(arriving.mul(white.add(coloured)).mul(shine.mul(exposure).mul(2)))
    },
    indirect(builder: {
      context: { irradiance: Vec3; iblIrradiance: Vec3; radiance: Vec3; reflectedLight: ReflectedLight }
    }): void {
      const { irradiance, iblIrradiance, radiance, reflectedLight } = builder.context
      const share = exposure.div(Math.PI)
      const sheen = irradiance.mul(pigment.sqrt()).mul(lobe(view, 0, float(0.2)).mul(share).mul(0.12))
      const reflection = radiance.mul(pigment.mul(0.25).add(0.08)).mul(exposure.pow2())
      reflectedLight.indirectDiffuse.addAssign(irradiance.add(iblIrradiance).mul(pigment).mul(share.mul(0.85)))
      reflectedLight.indirectSpecular.addAssign(sheen.add(reflection).mul(shine))
    },
  }
}
