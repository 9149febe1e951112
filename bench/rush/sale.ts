// The hall of a ticket rush, and the requests for it.
import { seededRandom } from '../../src/demand/random';

const ROWS = Array.from({ length: 2000 }, (_, row) => 20 + 5 * (row % 5));
/** Sizes in their proportions. Demand is about a tenth more than the hall holds. */
const MIX = [1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6];

export const SEATS = ROWS.reduce((sum, seats) => sum + seats, 0);
export const REQUESTS = 26_000;

const random = seededRandom(1);
export const RUSH_SIZES = Array.from({ length: REQUESTS }, () => MIX[Math.floor(random() * MIX.length)]);

const mix = [1, 2, 3, 4, 5, 6].map((size) => MIX.filter((each) => each === size).length);
export const RUSH_EVENT = { venue: { rows: ROWS }, demand: { requests: REQUESTS, mix } };
