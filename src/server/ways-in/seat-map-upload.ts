import type { SeatMap } from '../../files/seat-map';
import type { SeatMapOptions } from '../../files/seat-map-options';
import { inThread } from '../threads';

export function readUploadedSeatMap(file: Uint8Array, options?: SeatMapOptions): Promise<SeatMap> {
  return inThread('seat-map', { file, options });
}
