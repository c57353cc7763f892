// Excel measures columns in characters and rows in points, and the grid measures both in pixels.
const PIXELS_PER_CHARACTER = 7;
const COLUMN_PADDING = 5;
const PIXELS_PER_POINT = 4 / 3;

export const widthInPixels = (characters: number): number => characters * PIXELS_PER_CHARACTER + COLUMN_PADDING;
export const widthInCharacters = (pixels: number): number =>
  Math.max(0, pixels - COLUMN_PADDING) / PIXELS_PER_CHARACTER;
export const heightInPixels = (points: number): number => points * PIXELS_PER_POINT;
export const heightInPoints = (pixels: number): number => Math.round((100 * pixels) / PIXELS_PER_POINT) / 100;
