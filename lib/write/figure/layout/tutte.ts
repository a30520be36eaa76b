/**
 * Drawings with no crossings, by Tutte's theorem: pin the outer face of a triangulation to a circle and put every other
 * node at a weighted mean of its neighbours. They are cramped, and only a start for `relax`.
 */
import { atTurn, centroid, distance, type Point } from "../geometry.ts";
import type { Neighbours } from "./stress.ts";

const MOST_SWEEPS = 2000;
const SETTLED = 1e-7;
const REWEIGHTINGS = 30;

/** The walks around the faces of an embedding, longest first. */
export function facesOf(rotation: Neighbours): number[][] {
  const walked = rotation.map((around) => around.map(() => false));
  const faces: number[][] = [];
  rotation.forEach((around, start) => {
    for (const first of around.keys()) {
      const face: number[] = [];
      for (let [node, exit] = [start, first]; !walked[node][exit]; ) {
        walked[node][exit] = true;
        face.push(node);
        const next = rotation[node][exit];
        [node, exit] = [next, (rotation[next].indexOf(node) + 1) % rotation[next].length];
      }
      if (face.length > 0) faces.push(face);
    }
  });
  return faces.sort((a, b) => b.length - a.length);
}

/** A drawing of a connected network of three nodes or more, with `outer`, one of its `faces`, outside. */
export function tutteLayout(neighbours: Neighbours, faces: number[][], outer: number[]): Point[] {
  const mesh = neighbours.map((around) => [...around]);
  const points = neighbours.map(() => ({ x: 0, y: 0 }));
  const pinned = new Set<number>();
  const addNode = (around: number[]): number => {
    for (const other of around) mesh[other].push(mesh.length);
    points.push({ x: 0, y: 0 });
    return mesh.push([...around]) - 1;
  };
  // A walk may meet a node twice; a lining of new nodes, one on each link, never does.
  const lining = (face: number[]): number[] => {
    const ring = face.map((node, index) => addNode([node, face[(index + 1) % face.length]]));
    ring.forEach((node, index) => {
      mesh[node].push(ring[(index + 1) % ring.length], ring[(index + ring.length - 1) % ring.length]);
    });
    return ring;
  };
  for (const face of faces) {
    const rim = new Set(face).size === face.length ? face : lining(face);
    if (face === outer) {
      rim.forEach((node, index) => {
        pinned.add(node);
        points[node] = atTurn(index / rim.length);
      });
    } else if (rim.length > 3) addNode(rim);
  }
  const free = [...mesh.keys()].filter((node) => !pinned.has(node));
  // Any positive weights will do. Letting long links pull harder evens the lengths, which keeps inner rings apart.
  const weights = mesh.map((around) => around.map(() => 1));
  for (let round = 0; round < REWEIGHTINGS; round++) {
    balance(points, free, mesh, weights);
    for (const node of free) {
      const pulls = mesh[node].map(
        (other, index) => weights[node][index] * (0.1 + distance(points[node], points[other])),
      );
      const total = pulls.reduce((sum, pull) => sum + pull, 0);
      weights[node] = pulls.map((pull) => pull / total + 0.05 / pulls.length);
    }
  }
  const drawn = points.slice(0, neighbours.length);
  const middle = centroid(drawn);
  const scale = Math.sqrt(drawn.length) / Math.max(...drawn.map((point) => distance(point, middle)));
  return drawn.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
}

function balance(points: Point[], free: number[], mesh: Neighbours, weights: number[][]): void {
  for (let sweep = 0, change = 1; sweep < MOST_SWEEPS && change > SETTLED; sweep++) {
    change = 0;
    for (const node of free) {
      let x = 0;
      let y = 0;
      let total = 0;
      for (let index = 0; index < mesh[node].length; index++) {
        const weight = weights[node][index];
        x += weight * points[mesh[node][index]].x;
        y += weight * points[mesh[node][index]].y;
        total += weight;
      }
      change = Math.max(change, Math.abs(x / total - points[node].x), Math.abs(y / total - points[node].y));
      points[node].x = x / total;
      points[node].y = y / total;
    }
  }
}
