export const mean = (amounts: readonly number[]) => amounts.reduce((a, b) => a + b) / amounts.length;

export const covariance = (xs: readonly number[], ys: readonly number[]) =>
  mean(xs.map((x, at) => x * ys[at])) - mean(xs) * mean(ys);

export const correlation = (xs: readonly number[], ys: readonly number[]) =>
  covariance(xs, ys) / Math.sqrt(covariance(xs, xs) * covariance(ys, ys));
