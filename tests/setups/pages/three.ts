import { ClothCollider, ClothMesh, ClothScene } from 'drapery/three'
import * as THREE from 'three'

const renderer = new THREE.WebGLRenderer()
renderer.setSize(400, 300)
document.body.append(renderer.domElement)

const material = new THREE.MeshBasicMaterial({ color: 'crimson', side: THREE.DoubleSide })
const banner = new ClothMesh(new THREE.PlaneGeometry(1.5, 1, 23, 15), material, { pin: 'top', fabric: 'silk' })
const ball = new THREE.Mesh(new THREE.SphereGeometry(0.25)).translateZ(0.4)
const scene = new THREE.Scene().add(banner, ball)
const camera = new THREE.PerspectiveCamera(40, 4 / 3).translateZ(2.4)
const cloths = new ClothScene({ wind: [2, 0, 1] }).add(banner, new ClothCollider(ball))

renderer.setAnimationLoop(() => {
  cloths.update(1 / 30)
  renderer.render(scene, camera)
})
