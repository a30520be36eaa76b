/**
 * Common factors of integer polynomials, from their images modulo primes (Brown's method). Euclid's algorithm on the
 * integers themselves would swell the coefficients; here one prime shows that most pairs have no common factor.
 */
import { degree, type Polynomial, trim, zeros } from "./polynomial.ts";
import { gcd } from "./rational.ts";

/** The product of two residues stays exact in a double. */
const PRIME_LIMIT = 2 ** 26;

/** The greatest common divisor of two polynomials that are not zero, with no integer factor; its sign is arbitrary. */
export function polynomialGcd(first: Polynomial, second: Polynomial): bigint[] {
  const [a, b] = [trim(first), trim(second)];
  const [leadA, leadB] = [a[a.length - 1], b[b.length - 1]];
  const lead = gcd(leadA, leadB);
  let lifted: bigint[] = [];
  let modulus = 1n;
  for (let prime = primeBelow(PRIME_LIMIT); ; prime = primeBelow(prime)) {
    if (residue(leadA, prime) === 0 || residue(leadB, prime) === 0) continue;
    const image = gcdModulo(a, b, prime, residue(lead, prime));
    if (image.length === 1) return [1n];
    // An image is never of too low a degree, so one of a higher degree than another comes from an unlucky prime.
    if (modulus === 1n || image.length < lifted.length) [lifted, modulus] = [zeros(image.length), 1n];
    if (image.length > lifted.length) continue;
    const next = lift(lifted, modulus, image, prime);
    if (next.every((coefficient, power) => coefficient === lifted[power])) {
      const content = next.reduce(gcd);
      const divisor = next.map((coefficient) => coefficient / content);
      if (exactQuotient(a, divisor) && exactQuotient(b, divisor)) return divisor;
    }
    [lifted, modulus] = [next, modulus * BigInt(prime)];
  }
}

/** The quotient in integers, or undefined if there is none. */
export function exactQuotient(dividend: Polynomial, divisor: Polynomial): bigint[] | undefined {
  const rest = trim(dividend);
  const top = degree(divisor);
  const quotient = zeros(Math.max(0, rest.length - top));
  for (let power = quotient.length - 1; power >= 0; power--) {
    if (rest[power + top] % divisor[top] !== 0n) return undefined;
    quotient[power] = rest[power + top] / divisor[top];
    for (let term = 0; term <= top; term++) rest[power + term] -= quotient[power] * divisor[term];
  }
  return degree(rest) < 0 ? quotient : undefined;
}

/** The gcd modulo the prime, scaled to have `lead` as its leading coefficient. */
function gcdModulo(a: Polynomial, b: Polynomial, prime: number, lead: number): number[] {
  let [rest, divisor] = [a, b].map((p) => p.map((coefficient) => residue(coefficient, prime)));
  while (divisor.length > 0) {
    const scale = prime - inverse(divisor[divisor.length - 1], prime);
    while (rest.length >= divisor.length) {
      const factor = (rest[rest.length - 1] * scale) % prime;
      const offset = rest.length - divisor.length;
      for (let term = 0; term < divisor.length; term++) {
        rest[offset + term] = (rest[offset + term] + factor * divisor[term]) % prime;
      }
      while (rest.at(-1) === 0) rest.pop();
    }
    [rest, divisor] = [divisor, rest];
  }
  const scale = (lead * inverse(rest[rest.length - 1], prime)) % prime;
  return rest.map((coefficient) => (coefficient * scale) % prime);
}

/** The coefficients nearest to zero that agree with `known` modulo `modulus` and with `image` modulo the prime. */
function lift(known: bigint[], modulus: bigint, image: number[], prime: number): bigint[] {
  const scale = inverse(residue(modulus, prime), prime);
  return known.map((coefficient, power) => {
    const step = ((image[power] + prime - residue(coefficient, prime)) * scale) % prime;
    return coefficient + modulus * BigInt(2 * step > prime ? step - prime : step);
  });
}

function residue(value: bigint, prime: number): number {
  return (Number(value % BigInt(prime)) + prime) % prime;
}

/** By Fermat's little theorem. */
function inverse(value: number, prime: number): number {
  let result = 1;
  for (let exponent = prime - 2, square = value; exponent > 0; exponent >>= 1, square = (square * square) % prime) {
    if (exponent & 1) result = (result * square) % prime;
  }
  return result;
}

function primeBelow(limit: number): number {
  for (let candidate = (limit - 2) | 1; ; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}
