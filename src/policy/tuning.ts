/** The numbers that were set by measurement, each under the benchmark that set it. Costs are in people. */
export const TUNING = {
  // `npm run bench -- policies`

  /** A cost below this counts as none. Raising it gives better seats, and seats fewer people. */
  negligible: 0.002,
  /**
   * With no forecast, what one decision may give up for better seats in a large, empty hall. Raising it seats the
   * first buyers nearer the stage, and loses more people if the night turns out busy.
   */
  allowedInAGuess: 0.4,
  /** A hall of fewer seats than this gets only part of `allowedInAGuess`. Raising it gives more halls less. */
  wideHall: 200,
  /** `allowedInAGuess` fades to nothing as the free share of the room falls to this. Raising it ends it sooner. */
  mostlyEmpty: 0.7,
  /** There is plenty of room if this quantile of the demand fits. Raising it weighs more decisions in full. */
  highDemand: 0.99,
  /**
   * A planned slot is given unweighed if its score is within this of the best seat's, where the farthest seat scores 1.
   * Raising it makes decisions quicker, and gives worse seats.
   */
  seatMargin: 0.1,
  /** What a stretch loses by letting one request pass. Raising it avoids leftovers that only a rare size fills. */
  wait: 0.03,
  /** The share of that loss which is added to a place's cost. Raising it has the same effect. */
  awkwardness: 0.22,
  /** The seats that are charged for cutting a stretch in two. Raising it puts more groups at the ends of stretches. */
  split: 0.03,

  // `npm run bench -- buyers`

  /** The default of the event's setting. Raising it refuses fewer groups, and seats fewer people. */
  minGainToRefuse: 0.5,
  /** With more open holds than this, where they lie is ignored. Raising it makes more decisions slow. */
  mostHoldsAsRoom: 48,
  /** The least room that a waiting group may waste and still go before later ones. Raising it favours the oldest. */
  seniority: 0.2,
  /** The default of the event's setting. Raising it offers more places, and seats fewer people. */
  seatFreedom: 0.13,
  /** The same with a gap or a distance, where every choice costs more. */
  seatFreedomWithGap: 0.25,
  /**
   * How many extra buyers like the end of a stretch best, for each who likes a place within it. Raising it offers
   * fewer places within stretches.
   */
  endAppeal: 3,

  // `npm run bench -- wrong-forecasts`

  /** The plan's table is used until this share of the mix has changed. Raising it trusts a stale table for longer. */
  tableDrift: 0.25,
  /**
   * A new plan is asked for when the mix, or the number of requests to come, is off by these shares. Raising them
   * makes fewer plans.
   */
  mixDrift: 0.12,
  rateDrift: 0.5,
  /** A plan is kept for this many requests, and for this share of those before it. Raising them makes fewer plans. */
  planLife: 16,
  planLifeShare: 0.25,

  // `npm run bench -- decision-time`

  /** With less free capacity than this, every request is weighed afresh. Raising it is more exact, and slower. */
  largeCapacity: 400,
  /** From this capacity, a request is weighed against fewer futures. Raising it is more exact, and slower. */
  fewFuturesFrom: 160,
  /** A large hall keeps its prices for one request per this many free seats. Raising it renews them more often. */
  seatsPerStandingRequest: 70,
  /**
   * The expected demand is kept for at most this share of the requests so far, and of the time left. Raising it makes
   * decisions quicker, and learning slower.
   */
  prospectLife: 1 / 8,
  /** The cost of a place that wastes up to this much is worked out exactly. Raising it makes decisions slower. */
  reach: 1.2,
  /** At most this many categories are weighed in full for one request. Raising it is more exact, and slower. */
  mostWeighed: 4,

  // `npm run bench -- distance`

  /** With less free capacity than this, a large hall weighs every place too. Raising it is more exact, and slower. */
  lastPlaces: 100,
};
