/** The numbers that were set by measurement: each with its unit, under the benchmark that set it. */
export const TUNING = {
  // `npm run bench -- policies`

  /** People: a cost so small that it counts as none. */
  negligible: 0.002,
  /** People: what good seats may cost in a large, empty hall with no forecast. Less in a small or a fuller one. */
  allowedInAGuess: 0.4,
  /** Seats: from so many, a hall has corners far enough away for all of that. */
  wideHall: 200,
  /** Share of the room: with more than this free, a hall is mostly empty. */
  mostlyEmpty: 0.7,
  /** Chance that demand stays under what `plenty` allows for. */
  highDemand: 0.99,
  /** Share of the farthest seat's distance: seats this near to the best are as good. */
  seatMargin: 0.1,
  /** People: what it costs a stretch to let one request pass. */
  wait: 0.03,
  /** Share of the loss from such waits that is charged. */
  awkwardness: 0.22,
  /** Seats: what two stretches lose against one as long, since they can be filled in fewer ways. */
  split: 0.03,

  // `npm run bench -- buyers`

  /** People: the default of the event's setting. Raising it refuses fewer groups, and seats fewer people. */
  minGainToRefuse: 0.5,
  /** People: how far over its worth a group's room may cost in an empty hall. It shrinks with the free room. */
  closeCall: 1.1,
  /** Chance that a size pays its way: with less, it gets only part of that. */
  fairChance: 0.2,
  /** People: the room that the oldest waiting group may waste and still go first. */
  seniority: 0.2,
  /** People: what it is worth that a buyer gets their first choice, unless the event says otherwise. */
  seatFreedom: 0.13,
  /** People: the same with a gap, which makes every choice dearer. */
  seatFreedomWithGap: 0.25,
  /** Places: how many more buyers like the end of a stretch best, than a place within it. */
  endAppeal: 3,

  // `npm run bench -- wrong-forecasts`

  /** Share of the mix: when more has moved, the plan's table is not trusted. */
  tableDrift: 0.25,
  /** Shares of the mix and of the requests to come: when more has moved, a new plan is asked for. */
  mixDrift: 0.12,
  rateDrift: 0.5,
  /** Requests, and share of all before it: a plan stands for at least so many. */
  planLife: 16,
  planLifeShare: 0.25,

  // `npm run bench -- decision-time`

  /** Seats: with fewer free, every request is weighed afresh. */
  largeCapacity: 400,
  /** Seats: in a hall of so many, each request is weighed against fewer futures. */
  fewFuturesFrom: 160,
  /** Seats: with more free, prices stand for one request in so many. */
  seatsPerStandingRequest: 70,
  /** Share of the requests so far, and of the time left: a prospect stands for no more. */
  prospectLife: 1 / 8,
  /** People: how much a place may waste, beyond the group's own room, and still have its cost worked out exactly. */
  reach: 1.2,
  /** Categories: no more are weighed in full for one request. Thresholds choose them, and decide the rest. */
  mostWeighed: 4,

  // `npm run bench -- distance`

  /** Seats: with fewer free, every place is weighed in a large hall too. */
  lastPlaces: 100,
};
