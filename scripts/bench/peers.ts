/** relpoly beside other programs, each given as a ready command. */
import { reflect, trim } from "../../lib/algebra/polynomial.ts";
import type { Network } from "../../lib/network/network.ts";
import { peerCommand } from "./files.ts";
import type { Measurement } from "./measure.ts";
import { memoryRatio, type Session, timeRatio } from "./session.ts";

export interface Peer {
  name: string;
  /** Whether what the peer printed is relpoly's JSON result. */
  agrees(printed: string, result: { connectedStates: string[]; coefficients: string[]; reliability: string }): boolean;
}

export const PEERS = {
  counts: {
    name: "the counting peer",
    agrees: (printed, { connectedStates }) => printed.match(/\d+/g)?.join() === connectedStates.toReversed().join(),
  },
  value: {
    name: "the floating-point peer",
    agrees: (printed, { reliability }) =>
      Math.abs(Number(/prob = ([\d.e-]+)/.exec(printed)?.[1]) - Number(reliability)) < 1e-9,
  },
  tutte: {
    name: "the Tutte peer",
    // R = r^(nodes − 1)·q^rings·T(1, 1/q).
    agrees(printed, { coefficients }) {
      const atOne: bigint[] = [];
      for (const row of printed.trim().split("\n")) {
        row.match(/\d+/g)?.forEach((value, power) => {
          atOne[power] = (atOne[power] ?? 0n) + BigInt(value);
        });
      }
      return (
        reflect(trim(atOne).reverse()).join() ===
        coefficients.slice(coefficients.findIndex((value) => value !== "0")).join()
      );
    },
  },
} satisfies Record<string, Peer>;

export const PEER_R = "0.9";

/** Runs the peer and prints its row, if it was given. Returns its measurement, and the ratios for relpoly's row. */
export function beside(
  session: Session,
  peer: Peer,
  template: string | undefined,
  network: Network,
  ours: Measurement,
): { theirs?: Measurement; notes: (string | undefined)[] } {
  if (template === undefined) return { notes: [] };
  const theirs = session.run(peerCommand(template, network, PEER_R, session.folder));
  session.row(`${peer.name}, ${network.name}`, theirs);
  const agreement = session.agreement(peer.agrees(theirs.stdout || theirs.stderr, JSON.parse(ours.stdout)));
  return { theirs, notes: [timeRatio(ours, theirs, "the peer"), memoryRatio(ours, theirs), agreement] };
}
