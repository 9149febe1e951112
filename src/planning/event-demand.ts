import { Forecaster } from '../demand/forecaster';
import { type Forecast, partOf, type Sampling, sampleScenarios } from '../demand/scenarios';
import type { SaleEvent } from '../event/event';
import { sumOf } from '../common/lists';
import type { PlanningDemand } from './problem';

/** The event's forecast or, where it has none, the guess that its sale starts from. */
export function forecastOf(event: SaleEvent): Forecast {
  if (event.demand.kind !== 'none') return event.demand;
  const { count, mixes } = Forecaster.of(event);
  return { kind: 'expected', count, mixes: mixes.map((mix) => [...mix]), curve: [1] };
}

/** The part of an event's demand that goes to one category. */
export function samplingOf({ categories }: SaleEvent, category: number): Sampling {
  const shareBefore = sumOf(categories.slice(0, category), ({ share }) => share);
  return { share: categories[category].share, shareBefore };
}

/** A category's share of a forecast. Only a stream of requests is sampled; what is listed is kept whole. */
export function planningDemand(forecast: Forecast, sampling: Sampling): PlanningDemand {
  if (forecast.kind === 'ranges') {
    const parts = forecast.ranges.map((range) => range.map((count) => partOf(count, sampling)));
    // Rounding can give a larger count the smaller part.
    return { kind: 'ranges', ranges: parts.map(([least, most]) => [least, Math.max(least, most)]) };
  }
  const count = forecast.kind === 'scenarios' ? forecast.scenarios.length : sampling.count;
  return { kind: 'scenarios', scenarios: sampleScenarios(forecast, { ...sampling, count }) };
}
