import type { Scene } from './scene';
import type { Color } from './theme';
import type { Pen, SeatSymbol } from './symbols';

/**
 * Paints seats as tiny squares, straight into the pixels: several times quicker than a canvas call for each, and
 * squares that share a pixel add up to fill it, where a canvas would leave a pattern of seams.
 */
export function paintSpecks(
  pen: Pen,
  { floor, camera, theme }: Scene,
  bySymbol: Map<SeatSymbol, number[]>,
): void {
  const { width, height } = pen.canvas;
  const image = new ImageData(width, height);
  const { data } = image;
  const origin = camera.toScreen({ x: 0, y: 0 });
  const ratio = devicePixelRatio;
  // Seats touch while they are too small to part, and stand apart as they grow.
  const fullSide = Math.min(camera.scale, 0.72 * camera.scale + 0.6) * ratio;
  for (const [{ speck }, seats] of bySymbol) {
    const [color, share] = speck;
    const hex = color.startsWith('#') ? color : theme[color as Color];
    const [red, green, blue] = hex.match(/\w\w/g)!.map((pair) => parseInt(pair, 16));
    const side = share * fullSide;
    for (const seat of seats) {
      const left = (origin.x + floor.points[seat].x * camera.scale) * ratio - side / 2;
      const top = (origin.y + floor.points[seat].y * camera.scale) * ratio - side / 2;
      const right = Math.min(width, left + side);
      const bottom = Math.min(height, top + side);
      for (let y = Math.max(0, Math.floor(top)); y < bottom; y++) {
        const rowCover = 255 * (Math.min(y + 1, bottom) - Math.max(y, top));
        for (let x = Math.max(0, Math.floor(left)); x < right; x++) {
          const cover = rowCover * (Math.min(x + 1, right) - Math.max(x, left));
          const at = 4 * (y * width + x);
          const weight = cover / (cover + data[at + 3]);
          data[at] += weight * (red - data[at]);
          data[at + 1] += weight * (green - data[at + 1]);
          data[at + 2] += weight * (blue - data[at + 2]);
          data[at + 3] += cover;
        }
      }
    }
  }
  pen.putImageData(image, 0, 0);
}
