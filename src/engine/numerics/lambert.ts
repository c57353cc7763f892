/**
 * Lambert's W(e^x), from the logarithm so that the argument may be past the range of a double. Newton's method on
 * w + ln w = x, which is concave in w, climbs to the root from any start below it. Accurate to rounding for any x.
 */
export function lambertWOfExp(x: number): number {
  // W(z) = z − z² + …, and here z² is lost in the rounding of z.
  if (x < -37) return Math.exp(x);
  let root = x > 1 ? x - Math.log(x) : 1 / (1 + Math.exp(-x));
  for (;;) {
    const next = root + ((x - root - Math.log(root)) * root) / (1 + root);
    if (!(next > root)) return root;
    root = next;
  }
}
