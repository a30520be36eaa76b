/** Arithmetic modulo primes just below 2^28, and the way back to integers by the Chinese remainder theorem. */

const PRIME_CEILING = 2 ** 28;
/** The first 900,000 primes below the ceiling each have at least this many bits. */
const BITS_PER_PRIME = 27.9;
const SIEVE_WINDOW = 2 ** 15;
const primes: number[] = [];
let sievedDownTo = PRIME_CEILING;

/** How many primes make a product above 2^bits. */
export function primeCountFor(bits: number): number {
  return Math.floor(bits / BITS_PER_PRIME) + 1;
}

/** The largest primes below 2^28, from the top. */
export function largestPrimes(count: number): number[] {
  while (primes.length < count) {
    const start = sievedDownTo - SIEVE_WINDOW;
    const composite = new Uint8Array(SIEVE_WINDOW);
    for (let divisor = 3; divisor * divisor < sievedDownTo; divisor += 2) {
      for (let at = (divisor - (start % divisor)) % divisor; at < SIEVE_WINDOW; at += divisor) composite[at] = 1;
    }
    for (let at = SIEVE_WINDOW - 1; at > 0; at -= 2) if (!composite[at]) primes.push(start + at);
    sievedDownTo = start;
  }
  return primes.slice(0, count);
}

/** Exact: the quotient is a guess that is off by at most one, and the remainder is found in integers. */
export function multiplyMod(a: number, b: number, prime: number): number {
  const remainder = (Math.imul(a, b) - Math.imul(Math.floor((a * b) / prime), prime)) | 0;
  return remainder < 0 ? remainder + prime : remainder >= prime ? remainder - prime : remainder;
}

export function subtractMod(a: number, b: number, prime: number): number {
  return a - b + (((a - b) >> 31) & prime);
}

export function powerMod(base: number, exponent: number, prime: number): number {
  let result = 1;
  for (let square = base, rest = exponent; rest > 0; rest >>>= 1, square = multiplyMod(square, square, prime)) {
    if (rest & 1) result = multiplyMod(result, square, prime);
  }
  return result;
}

export function inverseMod(value: number, prime: number): number {
  return powerMod(value, prime - 2, prime);
}

export function residueOf(value: bigint, prime: number): number {
  return (Number(value % BigInt(prime)) + prime) % prime;
}

export function evaluateMod(coefficients: Int32Array, x: number, prime: number): number {
  let value = 0;
  for (let power = coefficients.length - 1; power >= 0; power--) {
    value = subtractMod(multiplyMod(value, x, prime), prime - coefficients[power], prime);
  }
  return value;
}

/** The coefficients of the polynomial that has these values at first, first + 1, …, by Newton's differences. */
export function interpolateMod(values: ArrayLike<number>, first: number, prime: number): Int32Array {
  const table = Int32Array.from(values);
  const top = table.length - 1;
  let factorial = 1;
  for (let order = 1; order <= top; order++) {
    for (let at = top; at >= order; at--) table[at] = subtractMod(table[at], table[at - 1], prime);
    factorial = multiplyMod(factorial, order, prime);
  }
  let scale = inverseMod(factorial, prime);
  for (let order = top; order >= 0; order--) {
    table[order] = multiplyMod(table[order], scale, prime);
    scale = multiplyMod(scale, order, prime);
    for (let at = order; at < top; at++) {
      table[at] = subtractMod(table[at], multiplyMod(table[at + 1], first + order, prime), prime);
    }
  }
  return table;
}

interface ProductTree {
  product: bigint;
  index: number;
  halves?: [ProductTree, ProductTree];
}

/** Returns a function from residues, one for each prime, to the integer of least magnitude that has them. */
export function chineseRemainder(moduli: readonly number[]): (residueAt: (index: number) => number) => bigint {
  const grow = (index: number, end: number): ProductTree => {
    if (end - index === 1) return { product: BigInt(moduli[index]), index };
    const [low, high] = [grow(index, (index + end) >> 1), grow((index + end) >> 1, end)];
    return { product: low.product * high.product, index, halves: [low, high] };
  };
  const tree = grow(0, moduli.length);

  const weights: number[] = [];
  const findWeights = ({ product, index, halves }: ProductTree, others: bigint): void => {
    const cofactor = others % product;
    if (!halves) weights[index] = inverseMod(Number(cofactor), moduli[index]);
    else for (const side of [0, 1]) findWeights(halves[side], cofactor * halves[1 - side].product);
  };
  findWeights(tree, 1n);

  return (residueAt) => {
    const sum = ({ index, halves }: ProductTree): bigint =>
      halves
        ? sum(halves[0]) * halves[1].product + sum(halves[1]) * halves[0].product
        : BigInt(multiplyMod(residueAt(index), weights[index], moduli[index]));
    const value = sum(tree) % tree.product;
    return 2n * value > tree.product ? value - tree.product : value;
  };
}
