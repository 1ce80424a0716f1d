import type { Fabric, FabricName } from '../types.js'

/** Rigidity from Peirce's bending length c, in metres: B = ρ g c³. */
function fabric(bendingLength: number, values: Omit<Fabric, 'bend'>): Readonly<Fabric> {
  return Object.freeze({ ...values, bend: Number((values.density * 9.81 * bendingLength ** 3).toPrecision(2)) })
}

/** The presets, calibrated to Cusick's drape test. Spread one to vary it: `{ ...fabrics.silk, friction: 0.1 }`. */
export const fabrics: Readonly<Record<FabricName, Readonly<Fabric>>> = Object.freeze({
  // Thin silk lets air through.
  silk: fabric(0.016, {
    density: 0.06,
    stretch: 2000,
    shear: 2,
    thickness: 0.003,
    friction: 0.4,
    damping: 0.6,
    drag: 0.5,
  }),
  cotton: fabric(0.03, {
    density: 0.15,
    stretch: 4000,
    shear: 6,
    thickness: 0.004,
    friction: 0.5,
    damping: 0.8,
    drag: 1,
  }),
  wool: fabric(0.024, {
    density: 0.235,
    stretch: 2500,
    shear: 8,
    thickness: 0.005,
    friction: 0.7,
    damping: 1.2,
    drag: 1,
  }),
  denim: fabric(0.035, {
    density: 0.324,
    stretch: 10000,
    shear: 40,
    thickness: 0.005,
    friction: 0.6,
    damping: 1,
    drag: 1,
  }),
  leather: fabric(0.026, {
    density: 0.7,
    stretch: 20000,
    shear: 200,
    thickness: 0.005,
    friction: 0.7,
    damping: 1.2,
    drag: 1,
  }),
  jersey: fabric(0.012, {
    density: 0.187,
    stretch: 100,
    shear: 4,
    thickness: 0.004,
    friction: 0.6,
    damping: 1.2,
    drag: 1,
  }),
  flag: fabric(0.016, {
    density: 0.11,
    stretch: 5000,
    shear: 5,
    thickness: 0.003,
    friction: 0.3,
    damping: 0.4,
    drag: 1.2,
  }),
})
