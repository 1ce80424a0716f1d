import { type FabricName, fabrics, World } from 'drapery/core'
import {
  bendingLength,
  cantileverSpecimen,
  cusickSpecimen,
  DRAPE_BANDS,
  drapeCoefficient,
  droopAngle,
} from '../../packages/core/testing/lab.js'
import { figure, report } from '../report.js'

const SECONDS = 4

function drape(fabric: FabricName): number {
  const specimen = cusickSpecimen()
  const cloth = new World().addCloth({ ...specimen, fabric })
  cloth.settle(SECONDS)
  return drapeCoefficient(cloth.positions, specimen.mesh.indices)
}

function droop(length: number, cells: number, substeps: number | 'auto'): number {
  const fabric = { bend: 0.15 * 9.81 * length ** 3, density: 0.15, damping: 8 }
  const cloth = new World({ substeps }).addCloth({ ...cantileverSpecimen(2 * length, cells), fabric })
  cloth.settle(SECONDS)
  return droopAngle(cloth.positions)
}

report(
  "Cusick's drape test",
  `A woven 30 cm disc of 30 cells across is clamped to an 18 cm support, and hangs for ${SECONDS} s.`,
  (Object.keys(fabrics) as FabricName[]).map((name) => ({
    preset: name,
    'bending length': figure(100 * bendingLength(fabrics[name]), ' cm'),
    drape: figure(drape(name), '%'),
    band: DRAPE_BANDS[name]?.join(' to ') ?? 'none',
  })),
)

report(
  'The cantilever test',
  'A strip overhangs by two bending lengths. Theory gives 41.5°, and the bound is ± 4°.',
  [0.01, 0.03, 0.1, 0.3].map((length) => ({
    'bending length': figure(100 * length, ' cm'),
    "10 cells, 'auto'": figure(droop(length, 10, 'auto'), '°'),
    '20 cells, 200 substeps': figure(droop(length, 20, 200), '°'),
  })),
)
