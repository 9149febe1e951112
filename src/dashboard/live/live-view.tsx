import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAllocations } from '../event/allocations';
import type { LiveEvent } from '../event/live-event';
import { WaitingList } from '../event/waiting-list';
import { Card } from '../parts/card';
import { Empty } from '../parts/notice';
import { Allocations } from './allocations';
import { Chart } from './chart';
import { Feed } from './feed';
import { HallCard } from './hall-card';
import { Seated } from './seated';
import { plotsOf } from './plots';
import { Sizes } from './sizes';

export function LiveView({ view, floor }: LiveEvent): VNode {
  const allocations = useAllocations(view) ?? [];
  const [shown, setShown] = useState<string>();
  return (
    <div class="live">
      <Seated view={view} />
      {floor ? (
        <HallCard
          {...{ view, floor, allocations }}
          marked={allocations.find(({ name }) => name === shown)?.seats}
        />
      ) : (
        <Card title="Hall" class="hall">
          <Empty>Loading the hall…</Empty>
        </Card>
      )}
      <Sizes sizes={view.sizes} />
      <div class="charts">
        {plotsOf(view).map((plot) => (
          <Chart key={plot.title} plot={plot} />
        ))}
      </div>
      <div class="lists">
        <Feed recent={view.recent} />
        {view.totals.waiting !== undefined && <WaitingList view={view} />}
        {allocations.length > 0 && (
          <Allocations event={view.event} {...{ allocations, shown }} onShow={setShown} />
        )}
      </div>
    </div>
  );
}
