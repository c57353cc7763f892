const POLYNOMIAL = 0xedb88320;

const REMAINDERS = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  return remainder;
});

/** The CRC-32 of a zip file, carried on from the bytes before. Without it a flipped bit could pass for another price. */
export function checksum(bytes: Uint8Array, before: number): number {
  let sum = ~before;
  for (let index = 0; index < bytes.length; index++) sum = REMAINDERS[(sum ^ bytes[index]) & 0xff] ^ (sum >>> 8);
  return ~sum >>> 0;
}
