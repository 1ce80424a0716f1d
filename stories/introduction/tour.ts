export interface Sight {
  /** Its picture is `docs/images/<name>.webp`. */
  name: string
  story: string
  title: string
  text: string
  /** The moment of the picture, in seconds, and the screens that are scrolled first. */
  at: number
  scroll?: number
  /** As in a story's URL. */
  args?: string
}

/** The gallery of the introduction and of the README. `npm run gallery` takes its pictures. */
export const TOUR: Sight[] = [
  {
    name: 'hero-banner',
    story: 'recipes-a-hero-banner--page',
    title: 'A hero banner',
    text: 'Cloth beside a headline, with its shadow on the page.',
    at: 3,
  },
  {
    name: 'curtain',
    story: 'recipes-a-curtain-opens-on-scroll--page',
    title: 'A curtain',
    text: 'Scrolling draws it back from ordinary HTML.',
    at: 1.35,
    scroll: 0.9,
  },
  {
    name: 'unveiling',
    story: 'recipes-a-product-is-unveiled--page',
    title: 'An unveiling',
    text: 'A button lifts the silk from a product.',
    at: 1,
  },
  {
    name: 'wind',
    story: 'wind-flag--in-gusts',
    title: 'Wind',
    text: 'Lift, drag and gusts, in metres a second.',
    at: 4,
  },
  {
    name: 'draping',
    story: 'draping-tablecloth--round',
    title: 'Obstacles',
    text: 'Any shape or mesh, still or moving.',
    at: 4,
  },
  {
    name: 'self-collision',
    story: 'self-collision-a-towel-is-wrung--wrung',
    title: 'Self-collision',
    text: 'Cloth folds, stacks and twists on itself.',
    at: 4,
  },
  {
    name: 'garments',
    story: 'characters-skirt-and-cape--dressed',
    title: 'Garments',
    text: 'Skirts and capes on an animated glTF character.',
    at: 1.6,
    args: 'clip:Twirl',
  },
  { name: 'hair', story: 'hair-styles--long', title: 'Hair', text: 'Ten thousand strands on any head.', at: 4 },
  {
    name: 'refinement',
    story: 'refinement-drag-the-ball--drag',
    title: 'Refinement',
    text: 'A coarse mesh grows finer where it is touched.',
    at: 4,
  },
]
